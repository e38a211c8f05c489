"""Runs PyDelphin's web client against a gateway with the starter pack: pydelphin.py URL"""

import sys

from delphin.codecs import simplemrs
from delphin.web import client

server = sys.argv[1]
views = dict.fromkeys(["mrs", "dmrs", "eds", "derivation"], "json")
parse = client.parse("犬が走る。", server=server, params=views).result(0)
assert parse.mrs().rels[0].predicate == "_inu_n"
assert parse.dmrs().nodes[0].predicate == "_inu_n"
assert parse.eds().top is not None
assert [word.form for word in parse.derivation().terminals()][:2] == ["犬", "が"]

texts = {"mrs": "simple", "eds": "native", "derivation": "udf"}
same = client.Parser(server).process_item("犬が走る。", params=texts).result(0)
assert same.mrs() == parse.mrs() and same.derivation() == parse.derivation()
assert len(same.eds().nodes) == len(parse.eds().nodes)


class Transferer(client.Client):
    task = "transfer"


english = Transferer(server).interact(simplemrs.encode(parse.mrs()), params={"mrs": "json"})
sentence = client.generate(simplemrs.encode(english.result(0).mrs()), server=server)
assert sentence.result(0)["surface"] == "The dog runs."
print("PyDelphin's client parses, transfers and generates")
