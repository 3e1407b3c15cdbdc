"""A real head and two workers, on this machine's loopback alone."""

import os
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

# Ray reads these as it loads. The last keeps every node on 127.0.0.1.
os.environ |= {"RAY_USAGE_STATS_ENABLED": "0", "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}

import pyarrow.parquet as pq
import pytest
from conftest import ROOT, command_line, files_in, run, write_book
from ray.cluster_utils import Cluster

import tajzia

COMMAND = Path(sys.executable).with_name("tajzia-ray")
LOOPBACK = "127.0.0.1"
NODE = {"node_ip_address": LOOPBACK, "object_store_memory": 200 << 20}
PATIENCE_SECONDS = 300


@pytest.fixture(scope="module")
def cluster():
    head = NODE | {"num_cpus": 0, "include_dashboard": False}
    cluster = Cluster(initialize_head=True, head_node_args=head)
    cluster.add_node(num_cpus=1, **NODE)
    yield cluster
    cluster.shutdown()


@pytest.fixture
def collect(cluster):
    def collect(*arguments, status=0):
        command = [COMMAND, "in", "-o", "out", f"--address={cluster.address}", *arguments]
        return run(*command, status=status, timeout=PATIENCE_SECONDS).stderr

    Path("in").mkdir()
    for name in ("sample.png", "book.pdf"):
        shutil.move(name, "in")
    return collect


def rows(level):
    table = pq.read_table("out/table.parquet").to_pylist()
    return [row | {"source": Path(row["source"]).name} for row in table if row["level"] == level]


def test_no_page_is_lost_or_doubled_when_a_worker_stops(cluster, collect):
    write_book("in/long.pdf", 240)
    doomed = cluster.add_node(num_cpus=1, **NODE)
    flags = ["-o", "out", "-f", "json,text", "--pages-per-task=8", f"--address={cluster.address}"]
    with subprocess.Popen([COMMAND, "in", *flags], stderr=subprocess.PIPE, text=True) as process:
        while (written := len(list(Path("out").glob("*.json")))) < 60 and process.poll() is None:
            time.sleep(0.01)
        cluster.remove_node(doomed, allow_graceful=False)
        messages = process.communicate(timeout=PATIENCE_SECONDS)[1]
    assert written < 200, "the run was over before the worker stopped"
    assert process.returncode == 0 and "244 pages done" in messages, messages

    command_line("segment", "in", "-o", "expected", "-f", "json,text")
    assert files_in("out") == files_in("expected")
    pages = Counter((row["source"], row["page"]) for row in rows("page"))
    assert len(pages) == 244 and set(pages.values()) == {1}
    assert len(rows("word")) == 16 * 244


def test_a_bad_file_is_a_row_and_a_rerun_does_only_what_is_missing(collect):
    whole = Path("in/sample.png").read_bytes()
    Path("in/cut.png").write_bytes(whole[:900])
    assert "4 pages done, 0 skipped, 1 failed" in collect(status=1)
    (failure,) = rows("error")
    assert failure["source"] == "cut.png" and "truncated" in failure["error"]

    Path("in/cut.png").write_bytes(whole)
    Path("out/sample.json").write_text("corrected")
    assert "1 pages done, 4 skipped, 0 failed" in collect()
    assert (len(rows("page")), rows("error")) == (5, [])
    assert Path("out/sample.json").read_text() == "corrected"
    lines = [row["text"] for row in rows("line") if row["source"] == "sample.png"]
    assert lines == [line.text for line in tajzia.segment("in/sample.png")[0].lines]

    assert "--overwrite" in collect("--preset=thesis", status=1)
    assert Path("out/sample.json").read_text() == "corrected"
    assert "5 pages done" in collect("--preset=thesis", "--overwrite")
    assert len(rows("page")) == 5


def test_searchable_pdfs_are_those_of_the_command_line(collect):
    collect("-f", "pdf,page,image", "--pages-per-task=1")
    command_line("segment", "in", "-o", "expected", "-f", "pdf,page,image")
    assert files_in("out") == files_in("expected")


def test_the_examples_of_the_manual_run(cluster):
    manual = (ROOT / "docs" / "ray.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"^```python\n(.*?)^```$", manual, re.DOTALL | re.MULTILINE)
    on_cluster = os.environ | {"RAY_ADDRESS": cluster.address}
    printed = run(sys.executable, "-c", example, env=on_cluster, timeout=PATIENCE_SECONDS).stdout
    assert printed.splitlines()[-1] == "64"


def test_without_a_cluster_it_starts_one():
    command = [COMMAND, "book.pdf", "-o", "out", "--address=local"]
    messages = run(*command, timeout=PATIENCE_SECONDS).stderr
    assert "3 pages done" in messages
    assert "INFO" not in messages and "Deprecation" not in messages
