import pytest

from fairness.cli import main


@pytest.fixture
def run(capfd):
    def run(*arguments):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as ended:
            code = ended.code
        return code, *capfd.readouterr()

    return run
