"""The README's loop, with an action of the game's own, driven by events that it posts itself."""

import pygame
from PIL import Image

import eyeline
from eyeline import Material, shapes

level = eyeline.Level()
level.add(shapes.box((40, 1, 40)), (0, -0.5, 0))
level.add(shapes.box((40, 9, 1), Material("#3060c0", unlit=True)), (0, 4, -4))
player, controls = eyeline.Player(level, (0, 0, 0)), eyeline.Controls()
controls.bind("fire", "Mouse Left", "F")
assert controls.describe("fire") == "Mouse Left / F"
script = {
    2: pygame.event.Event(pygame.KEYDOWN, scancode=pygame.KSCAN_W, key=pygame.K_w, mod=0),
    3: pygame.event.Event(pygame.MOUSEBUTTONDOWN, button=1, pos=(0, 0)),
    6: pygame.event.Event(pygame.QUIT),
}

shots = 0
with eyeline.Window("Castle", (160, 120), vsync=False) as window:
    assert (window.title, window.size, window.fullscreen) == ("Castle", (160, 120), False)
    assert pygame.display.get_surface().get_size() == pygame.display.get_window_size() == (160, 120)
    renderer = eyeline.Renderer(window.ctx, level)
    for frame, (dt, events) in enumerate(window.frames()):
        assert dt > 0
        controls.paused = False  # another window on this screen may have taken the focus
        mine = [event for event in events if event.type != pygame.WINDOWFOCUSLOST]
        player.update(controls.read(mine, dt), 0.1)
        shots += controls.pressed("fire")
        renderer.draw(player.camera)
        if frame == 5:
            assert pygame.event.get_grab()
            window.screenshot("shot.png")
        if frame in script:
            pygame.event.post(script[frame])

assert (shots, frame) == (1, 7)
assert player.position[2] < -1
assert Image.open("shot.png").getpixel((80, 60)) == (0x30, 0x60, 0xC0)
print("done")
