#--- a test file with a prefix
#: presets: [vnlife]
#: path: logic/test_clean.py
import pytest
#! import pytest

def test_clean(): ...

#--- a unittest class in a tests folder
#: path: tests/cleaning.py
class Cleaning(unittest.TestCase):
#! class Cleaning(unittest.TestCase):
    def testEmpty(self): ...

#--- a test file that ends well
#: path: logic/clean_test.py
def test_clean(): ...

#--- a helper among the tests
#: path: tests/frames.py
def make_orders(): ...

#--- the folder's name at the end
#: presets: [vnlife]
#: path: logic/validation/orders_validator.py
def check(): ...
#! def check(): ...

#--- the folder's name at the start
#: path: daily_jobs/daily_job_orders.py
def main(): ...
#! def main(): ...

#--- the folder's name alone
#: path: orders/orders.py
def main(): ...

#--- only a number would be left
#: path: steps/step_1.py
def main(): ...

#--- a library's name would be left
#: path: utils/logging_utils.py
def main(): ...

#--- a different word
#: path: cleaning/clear_cache.py
def main(): ...
