def prove(proof):
    texts = proof.spark.createDataFrame([("a b",), ("a b c d e f g h i j",)], "text string")

    def most_words(example):
        return texts.select(example.word_count("text").alias("words")).selectExpr("max(words) AS most")

    proof.rows("With no type, the larger of 2 and 10 words is the string 2", most_words(proof.bad()), ["2"])
    proof.rows("With one, it is 10", most_words(proof.good()), [10])
