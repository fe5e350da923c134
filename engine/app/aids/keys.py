"""The keys for a torch, the third person, and what is hidden."""

from eyeline.app.aids.figure import Figure
from eyeline.app.aids.hidden import HiddenThings
from eyeline.app.screens.notices import Notices
from eyeline.input.controls import Controls
from eyeline.movement.player import Player

# Held low and to the right, so that its shadows can be seen.
_TORCH_PLACE, _TORCH_COLOUR, _TORCH_REACH, _TORCH_CONE = (0.15, -0.12, 0), "#fff2dc", 25, 55
_THIRD_PERSON = 3.5  # metres behind


class Aids:
    """Whatever it adds to the level, `put_away` takes out again."""

    def __init__(self, player: Player, controls: Controls, notices: Notices) -> None:
        self._player, self._controls, self._notices = player, controls, notices
        # It is there from the first frame, so that lighting it has no shader to wait for.
        self._torch = player.level.add_lamp(
            _TORCH_PLACE, _TORCH_COLOUR, _TORCH_REACH, (0, 0, -1), _TORCH_CONE, True, player.camera
        )
        self._torch.visible = False
        self.hidden = HiddenThings(player.level)
        self._was_showing_hidden = False
        self._figure = Figure(player)
        self._actions = (
            ("third_person", ("G", "Right Stick Click"), self._switch_person),
            ("torch", ("L", "Pad Left"), self._switch_torch),
            ("show_hidden", ("H",), self._switch_hidden),
        )
        for action, inputs, _ in self._actions:
            controls.bind(action, *inputs)

    def update(self) -> None:
        for action, _, act in self._actions:
            if self._controls.pressed(action):
                act()
        self._figure.follow()

    def take_over_from(self, before: "Aids") -> None:
        """Switch on what was on before the level was read again."""
        self._torch.visible = before._torch.visible
        self._player.camera_distance = before._player.camera_distance
        if before._was_showing_hidden:
            self.hidden.show()

    def put_away(self) -> None:
        self._was_showing_hidden = self.hidden.shown
        self.hidden.hide()
        self._figure.remove()
        self._player.level.remove(self._torch)

    def _switch_person(self) -> None:
        player = self._player
        player.camera_distance = 0 if player.camera_distance else _THIRD_PERSON
        if player.camera_distance and player.mode != "walk":
            self._notices.add("The third person is for walking.", topic="person")
        else:
            self._notices.withdraw("person")

    def _switch_torch(self) -> None:
        self._torch.visible = not self._torch.visible

    def _switch_hidden(self) -> None:
        if self.hidden.shown:
            self.hidden.hide()
            state = "Hidden objects are out of sight again."
        elif count := self.hidden.show():
            state = f"Hidden objects: {count:,}. Orange is solid, and blue is not."
        else:
            state = "Nothing is hidden in this level."
        self._notices.add(state, topic="hidden")
