"""The pierlink extension for Bonsai. Blender is imported only when Blender loads it."""


def register() -> None:
    from . import interface

    interface.register()


def unregister() -> None:
    from . import interface

    interface.unregister()
