#--- state on the instance or the class
#: path: common/utils/tax.py
class Tax:
#! Tax
    def __init__(self, rate):
        self.rate = rate

class Counter:
#! Counter
    @classmethod
    def add(cls):
        cls.total += 1

#--- static methods and exceptions
#: path: common/utils.py
class Orders:
    @staticmethod
    def close(order):
        order.closed = True

class BadRate(ValueError):
    def __init__(self, rate):
        self.rate = rate

#--- helpers may keep state
#: path: common/helpers/tax.py
class Tax:
    def __init__(self, rate):
        self.rate = rate
