import base64, hashlib, struct, uuid, zlib, gzip, secrets
print(hashlib.md5(b"a").hexdigest(), hashlib.sha256(b"a").hexdigest(), base64.b64encode(b"abc"))
print(zlib.crc32(b"a"), gzip.decompress(gzip.compress(b"ab" * 9)), struct.pack("<iq", 1, 2), uuid.uuid4().version, len(secrets.token_hex(4)))
