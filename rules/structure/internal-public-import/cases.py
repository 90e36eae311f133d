#--- its own package, in every spelling
#: path: src/orders/logic/clean.py
from orders.public.codes import parse
#! orders.public.codes
from orders import public, logic
#! public
import orders.public.codes
#! orders.public.codes
from ..public import codes
#! ..public
from .. import public
#! public
#=== src/orders/public/codes.py
def parse(): ...

#--- when the package's files are not at hand
#: path: etl/orders/main.py
from etl.orders.public import parse
#! etl.orders.public

#--- other projects and other names
#: path: orders/main.py
from users.public import SCHEMA
from nacl.public import Box
from orders.publication import title
import public
#=== users/public/__init__.py
SCHEMA = 1

#--- the package itself
#: path: orders/public/__init__.py
from orders.public.codes import parse

#--- tests
#: path: orders/logic/clean_test.py
from orders.public import parse
