import signal

import pytest

from morphq._common.system.processes import unwinding


@pytest.fixture(autouse=True)
def usual_handlers():
    """A shell that runs the tests in the background hands Ctrl-C down ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_that_a_library_turns_into_another_error_is_still_an_interrupt(sent):
    before = signal.getsignal(sent)
    with pytest.raises(KeyboardInterrupt), unwinding(then_die=False), unwinding():
        try:
            signal.raise_signal(sent)
        except KeyboardInterrupt:
            raise TypeError("incompatible function arguments") from None
    assert signal.getsignal(sent) == before


def test_ctrl_c_interrupts_each_time_and_a_kill_only_once():
    raised = []
    with unwinding(then_die=False):
        for sent in (signal.SIGINT, signal.SIGTERM, signal.SIGTERM, signal.SIGINT):
            try:
                signal.raise_signal(sent)
            except KeyboardInterrupt:
                raised.append(sent)
    assert raised == [signal.SIGINT, signal.SIGTERM, signal.SIGINT]


def test_an_error_with_no_interrupt_is_left_as_it_is():
    with pytest.raises(TypeError), unwinding():
        raise TypeError
