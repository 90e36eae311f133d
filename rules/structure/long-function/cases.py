#--- functions and methods over the limit
#: rules: { long-function: { max: 3 } }
def load():
#! load
    """Loads."""

    return 1

class Job:
    async def run(self):
#! run
        return (
            1,
        )

#--- at the limit, with decorators and what follows left out
#: rules: { long-function: { max: 3 } }
@first
@second
def load():
    a = 1
    return a


# About the next one.
def save(): ...
