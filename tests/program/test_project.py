"""The project's layout, and its set-up."""

import re
from pathlib import Path

from tools import ROOT, run, script, with_programs

# Each folder may use only those before it.
LAYERS = ["cjps/platform", "cjps/grid", "cjps/io", "cjps/distance", "cjps/landmarks",
          "cjps/voxel/voxel_path.hpp", "cjps/voxel/voxel_grid.hpp", "cjps/timed/timed_path.hpp",
          "cjps/search/limits.hpp", "cjps/search/core", "cjps/voxel", "cjps/timed", "cjps/search",
          "robot", "python", "c", "gppc",
          "bench/support", "bench/workload", "bench/measure", "bench/map_types", "bench/output",
          "bench/batch", "cli", "web"]
ENTRY_HEADERS = {"cjps/cjps.h", "cjps/cjps.hpp"}
GATES = {"bench/support/text.hpp", "bench/workload/maps.hpp", "bench/workload/search.hpp",
         "python/library.hpp", "robot/library.hpp"}
SOURCES = {str(file.relative_to(ROOT / "src")): file.read_text()
           for file in (ROOT / "src").glob("*/**/*pp") if file.name != "cjps.hpp"}


def includes(text):
    return re.findall(r'^#include "(.*/.*)"', text, re.M)


def layer(name):
    return min(n for n, part in enumerate(LAYERS) if (name + "/").startswith(part + "/"))


def test_folders_use_only_those_above_them():
    assert [(name, header) for name, text in SOURCES.items() for header in includes(text)
            if header not in ENTRY_HEADERS and layer(header) > layer(name)] == []


def test_only_a_few_headers_see_inside_the_library():
    public = {*ENTRY_HEADERS, *includes((ROOT / "src/cjps/cjps.hpp").read_text())}
    assert GATES == {name for name, text in SOURCES.items() if not name.startswith("cjps/") and (
        "detail::" in text or any(header.startswith("cjps/") and header not in public
                                  for header in includes(text)))}


def test_only_platform_goes_beyond_standard_cpp():
    beyond = re.compile(r"__attribute__|__builtin|gnu::|\b_mm\d*_|^#if|^#include <.*\.h>", re.M)
    assert [name for name, text in SOURCES.items() if name.startswith(("cjps/", "c/", "web/"))
            and not name.startswith("cjps/platform/") and beyond.search(text)] == []


def anchors(page):
    text = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", text, re.M)}


def test_every_link_in_the_manual_resolves():
    pages = [ROOT / "README.md", ROOT / "results/README.md", *ROOT.glob("docs/*.md")]
    links = [(page, page.parent / (file or page.name), anchor) for page in pages
             for file, anchor in re.findall(r"\]\((?!https:)([\w./-]*)#?([\w-]*)\)",
                                            re.sub(r"```.*?```", "", page.read_text(), flags=re.S))]
    assert len(links) > 200
    assert [(page.name, file.name, anchor) for page, file, anchor in links
            if not file.exists() or anchor and anchor not in anchors(file)] == []
    assert {page.resolve() for page in pages[1:]} <= {
        file.resolve() for page, file, _ in links if page == pages[0]}


def nothing_installed(apt_get):
    return with_programs(**{"dpkg-query": "exit 1", "apt-get": apt_get, "sudo": 'exec "$@"'})


def test_a_stale_source_does_not_stop_the_set_up():
    script("setup.sh", "build", env=nothing_installed('[[ $1 != update ]] && echo "$*" >installed'))
    assert "libspdlog-dev" in Path("installed").read_text()


def test_a_refused_installation_is_a_warning():
    assert "going on without" in script("setup.sh", "build", env=nothing_installed("exit 1")).stderr


def test_make_installs_nothing_if_cmake_finds_everything():
    with_programs(cmake="")
    done = run("make", "-C", ROOT, env=nothing_installed("exit 1"))
    assert "apt-get" not in done.stderr
