import pytest

#--- tests with other names
#: path: logic/clean_test.py
def keeps_paid_orders():
#! keeps_paid_orders
    assert clean([]) == []

class TestClean:
    def should_refuse_none(self):
#! should_refuse_none
        with pytest.raises(TypeError):
            clean(None)

    def testEmpty(self):
#! testEmpty
        self.assertEqual(clean([]), [])

#--- helpers, fixtures and hooks
#: path: logic/clean_test.py
@pytest.fixture
def session():
    assert ready()

def check_rows(rows):
    assert rows

def setup_module():
    assert ready()

def make_orders(): ...

def test_clean():
    check_rows(clean([1]))

#--- not a test file
#: path: logic/clean.py
def clean(rows):
    assert rows
