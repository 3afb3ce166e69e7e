"""Building a project, once or again and again: the lock, the cache, and committing a run to the output."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rimfig.core.cells import Progress, no_progress
from rimfig.errors import InputError, quoted, raise_all
from rimfig.gallery import cache, navigation
from rimfig.gallery.config import FILE
from rimfig.gallery.digests import Digests
from rimfig.gallery.output import Output
from rimfig.gallery.project import CONTENT, TEMPLATES, Project, project_around
from rimfig.gallery.run import Result, Run
from rimfig.render.templates import Templates

if TYPE_CHECKING:
    from rimfig.gallery.pages import PageRenderer


def _check_apart(root: Path, outputs: Mapping[str, Path]) -> None:
    taken = {name: (root / name).resolve() for name in (CONTENT, TEMPLATES, FILE, cache.FOLDER)}
    for what, folder in outputs.items():
        place = folder.resolve()
        for name, other in taken.items():
            if place.is_relative_to(other) or other.is_relative_to(place):
                relation = "lies inside" if place.is_relative_to(other) else "holds"
                raise InputError(f"{what} {quoted(folder)} {relation} {name}; choose a folder apart from it")
        taken[what] = place


class Builder:
    """Builds one project, as often as asked, keeping in memory what it can use again."""

    def __init__(
        self, root: Path, out: Path | None = None, *, force: bool = False, check: bool = False
    ) -> None:
        self.root, self.out, self.force, self.check = root, out or root / "site", force, check
        self.inputs: set[str] = set()
        """The files of the project that the last build read or looked for."""
        self._state: dict[str, Any] | None = {} if check else None
        self._marks: list[str] = []
        self._renderer: PageRenderer | None = None
        self._frame_templates = Templates()

    def renderer(self, project: Project) -> PageRenderer:
        from rimfig.gallery.pages import PageRenderer

        last = self._renderer
        if last is None or (last.project.config, last.project.overrides) != (
            project.config,
            project.overrides,
        ):
            last = self._renderer = PageRenderer(project)
        return last

    def frame_templates(self, project: Project) -> Templates:
        if self._frame_templates.overrides != project.overrides:
            self._frame_templates = project.templates()
        return self._frame_templates

    def output_moved(self) -> bool:
        """Whether the site was removed since the last build, or a file that stopped that build was."""
        return not all(map(os.path.exists, self._marks))

    def warm_up(self) -> None:
        """Load what rendering needs, which a build that found nothing to do has not."""
        self.renderer(Project(self.root))

    def folders(self, export: str | None) -> list[Path]:
        """The output folder and any export folder, once they are found to lie apart from the sources."""
        folders = {"the output folder": self.out}
        if export:
            folders["the export folder"] = self.root / os.path.expanduser(export)
        _check_apart(self.root, folders)
        return list(folders.values())

    def _cache(self, stack: ExitStack) -> cache.Cache:
        """The project's own, or a passing one where that must not, or cannot, be written."""
        if not self.check and os.access(self.root, os.W_OK):
            return cache.Cache(self.root / cache.FOLDER)
        from tempfile import TemporaryDirectory

        return cache.Cache(Path(stack.enter_context(TemporaryDirectory())))

    def build(self, progress: Progress = no_progress) -> Result:
        """Raises one `InputError` with every fault, and then leaves the output as it was."""
        self._marks = []
        project = Project(self.root)
        if not (self.root / CONTENT).is_dir():
            above = project_around(self.root.resolve().parent)
            advice = f"the project is in {above}" if above else "'rimfig init' makes a project"
            raise InputError(f"there is no folder {quoted(self.root / CONTENT)}; {advice}")
        folders = self.folders(project.config.export_folder)
        with ExitStack() as stack:
            store = self._cache(stack)
            stack.enter_context(store.locked())
            old = store.load() if self._state is None else self._state
            digests = Digests(old.get("digests", {}))
            outputs = [stack.enter_context(closing(Output(f, digests, dry=self.check))) for f in folders]
            run = Run(self, project, store, digests, outputs, old)
            plans = run.plans(progress)
            if not self.check:
                conflicts = [conflict for plan in plans for conflict in plan.conflicts]
                self._marks = [str(conflict.file) for conflict in conflicts]
                raise_all(conflicts)
                for output, plan in zip(outputs, plans):
                    output.prepare(plan)
                for output, plan in zip(outputs, plans):
                    output.commit(plan)
                self._marks = [str(self.out / navigation.HOME)]
                is_first, self._state = self._state is None, run.state()
                store.prune({page["body"] for page in run.pages.values()})
                # Later builds start from memory. A record on disk that lags behind is only less useful.
                if is_first and self._state != old:
                    store.save(self._state)
            return run.result(plans)
