import pytest


def pytest_configure(config):
    # A notice that a test does not expect is a fault, and so is an error inside a callback.
    config.addinivalue_line("filterwarnings", "error::biclust.Notice")
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")
    # Most of the tests' graphs are noise, and rightly get advice. test_advice.py looks at that.
    for advice in (".*for (larger|smaller) groups try", "k is the most"):
        config.addinivalue_line("filterwarnings", f"ignore:{advice}:biclust.Notice")


@pytest.fixture(autouse=True)
def layouts_see_the_readers_own_words(request, monkeypatch):
    """test_layouts.py knows a way out of a doubt by the flag that a message names."""
    if request.module.__name__ == "test_layouts":
        monkeypatch.setattr("biclust._context.with_keywords", lambda message, options: message)
