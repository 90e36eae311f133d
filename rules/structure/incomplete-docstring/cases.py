#--- a parameter and the result
#: path: utils/text.py
def cut(text, width, max_width):
#! cut
    """Cuts text at max_width."""
    return text[:width]

#--- whole docstrings in several styles
#: path: utils/text.py
def cut(text, *rest):
    """Cuts.

    :param text: what to cut
    :param rest: ignored
    :return: the start
    """
    return text[:1]

class Log:
    """Keeps lines."""

    def add(self, line, _level=0):
        """Args: line: what to keep."""
        if not line:
            return None

    @property
    def size(self):
        """How many lines it has."""
        return 0

def undocumented(text):
    return text

#--- a job
#: path: jobs/daily.py
def main(day):
    """Runs."""
