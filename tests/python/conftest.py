def pytest_configure(config):
    # A notice that a test does not expect is a fault, and so is an error inside a callback.
    config.addinivalue_line("filterwarnings", "error::biclust.Notice")
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")
