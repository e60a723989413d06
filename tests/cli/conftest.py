import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run(tmp_path):
    """Runs the command in a folder that holds a copy of the examples."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)

    def run(*arguments, **env):
        command = [str(Path(sys.executable).with_name("wwrcheck")), *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=os.environ | env, capture_output=True, check=False
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr
        return done

    return run
