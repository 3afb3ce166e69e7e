"""Commands about a project folder."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

import click

from rimfig.api.progress import meter
from rimfig.atomic import write_atomically
from rimfig.errors import InputError, quoted
from rimfig.gallery.build import Builder
from rimfig.gallery.project import Project, files_in
from rimfig.gallery.run import Result

_STARTER = Path(__file__).parents[1] / "starter"
_LISTED = 20

folder_argument = click.argument("folder", metavar="[DIR]", type=click.Path(path_type=Path), default=".")
output_option = click.option(
    "-o", "--output", metavar="OUT", type=click.Path(path_type=Path), help="Default: DIR/site."
)
force_option = click.option(
    "--force", is_flag=True, help="Overwrite files that rimfig did not write, or that were edited."
)


def _say(message: str) -> None:
    click.echo(message, err=True)


def _built(builder: Builder) -> Result:
    with meter("building") as progress:
        return builder.build(progress)


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init_command(folder: Path) -> None:
    """Start a small working project. No file is overwritten.

    \b
    Example:
      rimfig init demo && rimfig build demo
    """
    names = list(files_in(str(_STARTER)))
    if taken := [name for name in names if (folder / name).exists()]:
        raise InputError(f"{quoted(folder / taken[0])} is already there; choose a new folder")
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(folder / name, (_STARTER / name).read_bytes())
    _say(
        f"made a project in {folder}; run 'rimfig watch {folder}', and edit {folder / 'content' / 'index.md'}"
    )


@click.command("build")
@folder_argument
@output_option
@click.option(
    "--check", is_flag=True, help="Write nothing; list what is stale, and exit with 1 if anything is."
)
@force_option
def build_command(folder: Path, output: Path | None, check: bool, force: bool) -> None:
    """Build the site of a project.

    DIR (default: here) holds content/, and may hold templates/ and rimfig.toml.

    \b
    Example:
      rimfig init demo && rimfig build demo -o public && rimfig build demo -o public --check
    """
    builder = Builder(folder, output, force=force, check=check)
    result = _built(builder)
    for note in result.notes:
        _say(note)
    if not check:
        _say(f"{result.summary()}; open {builder.out / 'index.html'}")
    elif result.changed:
        print("\n".join(result.changed[:_LISTED]))
        _say(f"stale files: {len(result.changed)}; run 'rimfig build'")
        raise click.exceptions.Exit(1)
    else:
        _say(f"{builder.out} is up to date")


@click.command("watch")
@folder_argument
@output_option
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="Default: 8000, or the next that is free."
)
@click.option(
    "--host", default="127.0.0.1", metavar="ADDRESS", help="Default: 127.0.0.1, which only you can reach."
)
@click.option(
    "--poll", is_flag=True, help="Look for changes by polling, as network drives and containers may need."
)
@force_option
def watch_command(
    folder: Path, output: Path | None, port: int | None, host: str, poll: bool, force: bool
) -> None:
    """Build, serve, and rebuild and reload on every change.

    \b
    Example:
      rimfig watch demo --port 8080
    """
    from rimfig.gallery.server import DEFAULT_PORT, listen
    from rimfig.gallery.watch import watch

    with suppress(KeyboardInterrupt):
        builder = Builder(Project(folder).root, output, force=force)
        builder.folders(None)
        server = listen(builder.out, host, port)
        if port is None and server.server_address[1] != DEFAULT_PORT:
            _say(f"port {DEFAULT_PORT} is in use, so rimfig takes port {server.server_address[1]}")
        watch(builder, lambda: _built(builder), server, _say, poll=poll)
