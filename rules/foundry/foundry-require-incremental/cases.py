from transforms import api
from transforms.api import incremental

#--- left out
@incremental()
#! incremental
def first(): ...

@api.incremental(
#! incremental
    semantic_version=2,
)
def second(): ...

@incremental
#! incremental
def third(): ...

#--- turned off
@incremental(require_incremental=False)
#! False
def history(): ...

#--- required, or not known
@incremental(require_incremental=True)
def first(): ...

@incremental(True, 2)
def second(): ...

@incremental(require_incremental=is_production())
def third(): ...

@incremental(**settings)
def fourth(): ...

#--- another library's decorator
from loaders import incremental

@incremental()
def history(): ...
