from transforms import api
from transforms.api import Input, Output, transform, transform_df

#--- no checks
@transform_df(Output("/clean/orders"), orders=Input("/raw/orders"))
#! Output
def clean(orders):
    return orders

@transform(good=api.Output("/good", checks=[]), bad=Output("/bad", checks=None))
#! Output
#! Output
def split(good, bad): ...

#--- checks, or arguments that may hold them
@transform(a=Output("/a", checks=[UNIQUE]), b=Output("/b", checks=UNIQUE), c=Output("/c", **settings))
def split(a, b, c): ...

#--- raw files
@transform(unzipped=Output("/files"))
def unzip(unzipped):
    unzipped.filesystem().open("a.txt", "w")

#--- another library's Output
#: no-prelude
import pyspark
from dash import Output

target = Output("chart", "figure")
