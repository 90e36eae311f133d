#--- read by functions, or left for other modules
tax_rate = 0.25
#! tax_rate
dateFormat: str = "yyyy" + "-MM"
#! dateFormat
_keys = ["id", "day"]
#! _keys
labels = {1: "new"}
#! labels

def tax(total):
    return scale(total, tax_rate), _keys

def scale(total, rate): ...

#--- upper case already
TAX_RATE = 0.25
_KEYS = ("id",)
__version__ = "1.0"

#--- things that change
seen = []
names = ["a"]
calls = 0
session = None
mode = "a"
mode = "b"
logger = get_logger()
if seen:
    level = 1

def run():
    global calls
    calls += 1
    names.append(mode)

#--- a script's variable
path = "/data/orders"
print(path)

#--- Sphinx settings
#: path: docs/conf.py
project = "orders"
