console.log(Buffer.from('héllo').toString('base64'), Buffer.from('6869', 'hex').toString(), btoa('a'), atob('YQ=='), Buffer.byteLength('€'));
console.log(new TextEncoder().encode('é'), new TextDecoder().decode(new Uint8Array([104, 105])), Buffer.from('é', 'latin1'));
