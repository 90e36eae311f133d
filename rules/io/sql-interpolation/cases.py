import argparse
import sys

from awsglue.utils import getResolvedOptions

#--- a widget
status = dbutils.widgets.get("status").strip()
spark.sql(f"SELECT * FROM orders WHERE status = '{status}'")
#! status

#--- a widget with fixed choices
dbutils.widgets.dropdown("status", "open", ["open", "paid"])
status = dbutils.widgets.get("status")
spark.sql(f"SELECT * FROM orders WHERE status = '{status}'")

#--- other ways to build the text
status = sys.argv[1]
spark.sql("SELECT * FROM orders WHERE status = '" + status + "'")
#! status
spark.sql("SELECT * FROM {} WHERE status = '{s}'".format(table, s=input()))
#! input
options = getResolvedOptions(sys.argv, ["day"])
query = "DELETE FROM orders WHERE day < '%s'" % options["day"]
#! options["day"]
spark.sql(query)

#--- parsed arguments
parser = argparse.ArgumentParser()
parser.add_argument("--order-status")
parser.add_argument("--year", type=int)
parser.add_argument("--kind", choices=["a", "b"])
arguments = parser.parse_args()
spark.sql(f"SELECT * FROM orders WHERE year = {arguments.year} AND kind = '{arguments.kind}'")
spark.sql(f"SELECT * FROM orders WHERE status = '{arguments.order_status}'")
#! arguments.order_status

#--- before parameters existed
#: spark-version: "3.3"
status = sys.argv[1]
spark.sql(f"SELECT * FROM orders WHERE status = '{status}'")
#! status

#--- names, which are not values
table = sys.argv[1]
spark.sql(f"SELECT * FROM {table}")
spark.sql(f"CREATE TABLE copy LOCATION = '{table}'")

#--- values that are known, converted or of unknown origin
STATUS = "paid"
spark.sql(f"SELECT * FROM orders WHERE status = '{STATUS}'")
spark.sql(f"SELECT * FROM orders WHERE year = {int(sys.argv[1])}")
spark.sql("SELECT * FROM orders WHERE year = %d" % sys.argv[1])
spark.sql(f"SELECT * FROM orders WHERE day = '{latest_day()}'")

#--- parameters
spark.sql("SELECT * FROM orders WHERE status = :status", args={"status": sys.argv[1]})
