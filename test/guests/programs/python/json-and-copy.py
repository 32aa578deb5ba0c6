import copy, json, pprint
data = json.load(open(0))
other = copy.deepcopy(data)
other["xs"].append(None)
print(json.dumps(other, indent=2, sort_keys=True))
pprint.pprint(data, width=20)
