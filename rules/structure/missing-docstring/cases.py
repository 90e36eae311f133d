#--- public helpers
#: path: common/utils/text.py
def squeeze(text):
#! squeeze
    def inner(): ...
    return text

class Cleaner:
#! Cleaner
    def __init__(self): ...

    def clean(self):
#! clean
        """ """

    def _trim(self): ...

#--- a module with such a name
#: path: jobs/helpers.py
def squeeze(text): ...
#! squeeze

#--- documented, private, or described by its getter
#: path: utils/text.py
class Cleaner:
    """Cleans text."""

    @property
    def mode(self):
        """How strict it is."""

    @mode.setter
    def mode(self, value): ...

class _Hidden:
    def clean(self): ...

#--- a job
#: path: jobs/daily.py
def main(): ...

#--- a helper's test
#: path: utils/text_test.py
def test_squeeze(): ...
