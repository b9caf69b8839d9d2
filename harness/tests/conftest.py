import os

import pytest
from accelerated import SMALL_ISL, build


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    return build(tmp_path_factory.mktemp("client") / "client", "record/client.c")


@pytest.fixture(params=["gmp", "small"])
def environment(request):
    if request.param == "gmp":
        return os.environ
    if not SMALL_ISL.exists():
        pytest.skip("needs libpolly-19-dev")
    return {**os.environ, "LD_LIBRARY_PATH": str(SMALL_ISL)}
