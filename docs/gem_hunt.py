import math

import pygame

import eyeline
from eyeline import Material, Texture, shapes

level = eyeline.Level()
level.add(shapes.box((40, 1, 40), Material("#6f9a4d")), (0, -0.5, 0))
level.add(shapes.sphere(1, Material("tomato")), (-7, 1, -2))

player = eyeline.Player(level, (0, 0, 8), can_fly=False)
controls = eyeline.Controls()
lighting = eyeline.Lighting.day()

picture = pygame.Surface((64, 64))
picture.fill("burlywood")
pygame.draw.rect(picture, "saddlebrown", (0, 0, 64, 64), 6)
pygame.draw.line(picture, "saddlebrown", (0, 0), (63, 63), 8)
crate = shapes.box((1, 1, 1), Material("white", Texture(picture)))
for place in [(2, 0.5, 2), (3, 0.5, 2), (3, 1.5, 2)]:
    level.add(crate, place)

stone = Material("#b9b2a5")
level.add(shapes.stairs((3, 2, 4), stone), (-3, 1, -3))
level.add(shapes.box((3, 2, 3), stone), (-3, 1, -6.5))
level.add(shapes.box((3, 5, 3), stone), (5, 2.5, -8))

gem_shape = shapes.sphere(0.35, Material("cyan", emission="teal"), sides=4)
gems = []
for place in [(-1, 1, 3), (3, 2.7, 2), (-3, 3, -6.5), (5, 6, -8)]:
    gems.append(level.add(gem_shape, place, solid=False))

lift = level.add(shapes.box((3, 0.2, 3), Material("orange")), (2, 0, -8))
seconds = 0

robot_shape = shapes.cylinder(0.3, 1.8, Material("slateblue"))
visor_shape = shapes.box((0.45, 0.15, 0.2), Material("red", emission="red"))
robots = []
for place in [(-13, 0, -6), (0, 0, -12), (14, 0, -8)]:
    body = level.add(None)
    level.add(robot_shape, (0, 0.9, 0), parent=body)
    level.add(visor_shape, (0, 1.5, -0.25), parent=body)
    body.home = place
    robots.append(eyeline.Walker(level, place, body=body, speed=1.5))

gun_shape = shapes.box((0.05, 0.07, 0.5), Material("grey"))
level.add(gun_shape, (0.25, -0.2, -0.5), parent=player.camera)
controls.bind("fire", "Mouse Left", "Right Trigger")

lighting = eyeline.Lighting.night()
for gem in gems:
    level.add_lamp((0, 0, 0), colour="cyan", reach=5, parent=gem)
torch = level.add_lamp((0, 0, 0), reach=35, direction=(0, 0, -1), parent=player.camera)
controls.bind("torch", "F")

# BUILD

with eyeline.Window("Gem hunt") as window:
    renderer = eyeline.Renderer(window.ctx, level, lighting=lighting)
    for dt, events in window.frames():
        player.update(controls.read(events, dt), dt)
        for gem in gems.copy():
            gem.turn((0, 1, 0), 90 * dt)
            if gem in player.walker.touching:
                gems.remove(gem)
                level.remove(gem)
        seconds += dt
        lift.position = (2, 2.5 - 2.5 * math.cos(seconds * 0.8), -8)
        for robot in robots:
            x, _, z = player.position - robot.position
            heading = math.degrees(math.atan2(-x, -z))
            robot.step(eyeline.Command(forward=1), dt, heading)
            if robot.body in player.walker.touching:
                player.shake(degrees=4)
                player.position = (0, 0, 8)
                robot.position = robot.body.home
        if controls.pressed("fire"):
            player.shake(degrees=0.5, seconds=0.15)
            hit = level.raycast(player.camera.position, player.camera.forward)
            for robot in robots:
                if hit and hit.object.root is robot.body:
                    robot.position = robot.body.home
        if controls.pressed("torch"):
            torch.visible = not torch.visible
        # PLAY
        renderer.draw(player.camera)
        renderer.draw_text(f"Gems left: {len(gems)}")
        if not gems:
            renderer.draw_text("You win!", "centre", size=120, colour="gold")
        renderer.draw_crosshair()
        # WRITE
