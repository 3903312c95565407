"""Handlers. Each reads its update and returns a `Job`, or None; it neither sends nor stores.

Handlers and filters must be `async`: aiogram runs the others, `F.…` included, in a thread.
"""

from aiogram import Dispatcher

from bot.routers import desk, dialog, links, privacy, reports, tariffs
from bot.routers.gate import gate


def make_dispatcher() -> Dispatcher:
    # Dialog state is committed with its update, which aiogram's own storage cannot do.
    dispatcher = Dispatcher(disable_fsm=True)
    dispatcher.update.outer_middleware(gate)
    dialog.take_own_taps(dispatcher)
    dispatcher.include_routers(reports.make_router(), privacy.make_router(), tariffs.make_router())
    # An invitation is a `/start` link too, so the desk comes first.
    dispatcher.include_router(desk.make_router())
    # The dialog takes whatever reaches it in a private chat, so it comes last.
    dispatcher.include_routers(links.make_router(), dialog.make_router())
    return dispatcher
