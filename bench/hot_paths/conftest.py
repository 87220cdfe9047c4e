import pytest

from bench.hot_paths.workload import Workload


@pytest.fixture(scope="session", params=[50, 150, 500])
def workload(request):
    return Workload(request.param)
