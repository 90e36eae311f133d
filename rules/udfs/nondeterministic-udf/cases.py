import random
import time
import uuid
from datetime import datetime

import numpy as np
from pyspark.sql import functions as F

#--- random values and the clock
new_id = F.udf(lambda: str(uuid.uuid4()))
#! udf
stamp = F.udf(lambda: datetime.now(), "timestamp")
#! udf
spark.udf.register("bucket", lambda: random.randint(0, 9), "int")
#! register


@F.pandas_udf("double")
#! pandas_udf
def noisy(totals):
    noise = np.random.normal(size=len(totals))
    return totals + noise

#--- through a helper and a branch
def group(name):
    if random.random() < 0.5:
        return "a"
    return "b"


F.udf(lambda name: group(name))
#! udf

#--- marked
F.udf(lambda: random.random(), "double").asNondeterministic()


@F.udf("string")
def new_id():
    return uuid.uuid4().hex


new_id = new_id.asNondeterministic()

#--- repeatable
F.udf(lambda name: str(uuid.uuid5(uuid.NAMESPACE_DNS, name)))
F.udf(lambda key: random.Random(key).random(), "double")
F.udf(lambda born: datetime.now().year - born, "int")


@F.udf("double")
def seeded(key):
    random.seed(key)
    return random.random()

#--- only waiting and timing
@F.udf("string")
def fetch(key):
    started = time.time()
    time.sleep(random.random())
    answer = look_up(key)
    print(started)
    return answer
