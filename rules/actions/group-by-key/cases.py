pairs = spark.sparkContext.textFile("sales").map(parse)

#--- a built-in reduction
pairs.groupByKey().mapValues(sum)
#! groupByKey
pairs.groupByKey().mapValues(max)
#! groupByKey
pairs.groupByKey(8).mapValues(min)
#! groupByKey
pairs.groupByKey().mapValues(len)
#! groupByKey

#--- a function that only reduces
grouped = pairs.groupByKey()
#! groupByKey
grouped.mapValues(lambda values: sum(values) / len(list(values)))
pairs.groupByKey().map(lambda pair: (pair[0], sum(pair[1])))
#! groupByKey

#--- the values are needed
pairs.groupByKey().mapValues(list)
pairs.groupByKey().mapValues(lambda values: sorted(values)[len(values) // 2])
pairs.groupByKey().map(lambda pair: (describe(pair), sum(pair[1])))
pairs.groupByKey().map(len)

#--- the groups are used twice
grouped = pairs.groupByKey()
grouped.mapValues(sum)
grouped.mapValues(list)

#--- another sum
from statistics import median as sum

pairs.groupByKey().mapValues(sum)
