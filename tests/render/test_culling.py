from copy import copy
from functools import partial

import moderngl
import numpy as np
import pytest
from numpy.testing import assert_array_equal

import eyeline
from eyeline import Camera, Level, Material, Mesh, Renderer, Texture, shapes
from eyeline.render.drawing.roster import Roster
from eyeline.render.gl.device import Device
from support.pictures import flat, looking, picture, quad, render, town


class Pair:
    """Renderers of one level with and without occlusion, which must draw the same pixels."""

    def __init__(self, ctx, level, shadows=False, **options):
        self.ctx = ctx
        self.culled = Renderer(ctx, level, shadows, occlusion="always", **options)
        self.staged = Renderer(ctx, level, shadows, occlusion=True, **options)
        self.plain = Renderer(ctx, level, shadows, occlusion=False, **options)

    def check(self, camera, size=(320, 180), samples=0):
        pixels = picture(self.ctx, lambda: self.culled.draw(camera), size, samples)
        for other in (self.plain, self.staged):
            assert_array_equal(
                pixels, picture(self.ctx, partial(other.draw, camera), size, samples)
            )
        return self.culled.stats


def street_cameras(count, seed=0, **lens):
    """Each a teleport from the last, with a roll."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        camera = Camera(
            (20 * rng.integers(-3, 4), rng.uniform(0.5, 8), rng.uniform(-90, 90)), **lens
        )
        camera.look(rng.uniform(0, 360), rng.uniform(-20, 20))
        camera.roll(rng.uniform(0, 360))
        yield camera


@pytest.mark.parametrize(
    ("size", "samples"), [((320, 180), 0), ((333, 127), 0), ((41, 203), 0), ((322, 181), 4)]
)
def test_the_picture_is_the_same_on_the_first_frame_and_after_teleports(ctx, size, samples):
    pair = Pair(ctx, town())
    hidden = [pair.check(camera, size, samples).hidden for camera in street_cameras(10)]
    assert hidden[0] > 0
    assert np.median(hidden) > 5


@pytest.mark.parametrize("lens", [{"height": 30}, {"far": np.inf}, {"fov": 150}, {"fov": 5}])
def test_the_picture_is_the_same_through_any_lens(ctx, lens):
    pair = Pair(ctx, town())
    assert sum(pair.check(camera).hidden for camera in street_cameras(6, **lens)) > 0


@pytest.mark.parametrize("size", [(1, 1), (7, 3), (8, 8), (9, 1)])
def test_the_picture_is_the_same_in_a_tiny_viewport(ctx, size):
    assert Pair(ctx, town(6)).check(Camera((0, 2, 0)), size).drawn > 0


@pytest.mark.parametrize("unshared", [False, True])
def test_the_picture_is_the_same_while_things_move_hide_come_and_go(ctx, unshared):
    level, rng, camera = town(unshared=unshared), np.random.default_rng(1), Camera((0, 2, 0))
    pair = Pair(ctx, level, shadows=True)
    for _ in range(12):
        near = sorted(level.objects[1:], key=lambda each: np.linalg.norm(each.position))[:30]
        moved, hidden, removed, mirrored = rng.choice(near, 4, replace=False)
        moved.position += rng.normal(0, 5, 3)
        hidden.visible = not hidden.visible
        mirrored.scale *= (-1, 1, 1)
        level.remove(removed)
        level.add(shapes.cylinder(2, 9), rng.uniform(-30, 30, 3), tint=rng.random(3))
        camera.look(25, 0)
        assert pair.check(camera).hidden > 0
    pair.culled.detail = False  # simpler meshes arrive over some frames, which a fresh one lacks
    fresh = render(ctx, level, camera, (320, 180), occlusion=False, detail=False)
    assert_array_equal(picture(ctx, lambda: pair.culled.draw(camera), (320, 180)), fresh)


def test_coplanar_faces_settle_their_tie_alike(ctx):
    level, rng = town(8), np.random.default_rng(2)
    for each in level.objects[1::3]:
        level.add(each.mesh, each.position, scale=each.scale, tint=rng.random(3))
        level.add(shapes.box(), each.position, scale=each.scale, tint=rng.random(3))
    pair = Pair(ctx, level)
    assert sum(pair.check(camera).hidden for camera in street_cameras(6)) > 0


def behind_a_wall(material):
    level = Level()
    level.add(quad(material, 50), (0, 0, -5))
    level.add(shapes.box(material=flat("#ff0000")), (0, 0, -20))
    return level


def test_glass_cut_outs_and_back_faces_hide_nothing(ctx):
    holes = Texture(np.zeros((1, 1, 4), dtype=np.uint8))
    assert Pair(ctx, behind_a_wall(Material())).check(Camera()).hidden == 1
    assert Pair(ctx, behind_a_wall(Material("#ffffff40"))).check(Camera()).hidden == 0
    assert (
        Pair(ctx, behind_a_wall(Material(texture=holes, alpha="mask"))).check(Camera()).hidden == 0
    )
    level = behind_a_wall(Material())
    level.objects[0].turn((0, 1, 0), 180)
    assert Pair(ctx, level).check(Camera()).hidden == 0


@pytest.mark.parametrize("samples", [0, 4])
def test_what_shows_through_a_slit_narrower_than_a_pixel_is_drawn(ctx, samples):
    level, shown = behind_a_wall(Material()), []
    left, right = level.objects[0], level.add(quad(Material(), 50))
    pair = Pair(ctx, level)
    for shift in np.linspace(0, 0.04, 9):
        left.position, right.position = (shift - 50.005, 0, -5), (shift + 50.005, 0, -5)
        shown.append(pair.check(Camera(), samples=samples).hidden == 0)
    assert any(shown)
    assert samples or not all(shown)


def test_two_cameras_share_a_renderer_in_a_split_screen(ctx):
    pair, cameras = Pair(ctx, town(), shadows=True), list(street_cameras(2))

    def split(renderer):
        for half, camera in enumerate(cameras):
            ctx.viewport = (161 * half, 0, 161, 180)
            renderer.draw(camera)

    for _ in range(3):
        pixels = picture(ctx, lambda: split(pair.culled), (322, 180))
        assert_array_equal(pixels, picture(ctx, lambda: split(pair.plain), (322, 180)))
        alone = picture(ctx, lambda: pair.plain.draw(cameras[0]), (161, 180))
        assert_array_equal(pixels[:, :161], alone)
        for camera in cameras:
            camera.yaw(20)
    assert pair.culled.stats.hidden > 0


def test_a_large_single_mesh_is_culled_in_chunks(ctx):
    level = Level.from_triangles(town(30).triangles())
    pair, camera = Pair(ctx, level), looking((0, 2, 0), (10, 2, 30))
    pair.check(camera)
    culled, in_frustum = pair.check(camera).triangles, pair.plain.stats.triangles
    assert 3 * culled < in_frustum < len(level.triangles()) / 2


def test_the_counts_match_brute_force(ctx):
    level = town(30)
    for thing in level.objects[1:600:2]:
        thing.position += (0, 1, 0)
    level.objects[5].visible = False
    shown = [each for each in level.objects if each.visible]
    lows, highs = np.array([each.bounds for each in shown]).transpose(1, 0, 2)
    camera, pair = looking((0, 2, 0), (10, 2, 30)), Pair(ctx, level, detail=False)
    stats, plain = pair.check(camera), pair.plain.stats
    furthest = np.where(camera.forward > 0, highs, lows)
    in_frustum = camera.sees_boxes(lows, highs)
    assert stats.objects == len(shown)
    assert stats.behind == plain.behind == (~camera.in_front(furthest)).sum()
    assert stats.drawn + stats.hidden == plain.drawn == in_frustum.sum()
    assert stats.outside == plain.outside == len(shown) - stats.behind - plain.drawn
    assert plain.triangles == sum(len(o.mesh.faces) for o in np.array(shown)[in_frustum])
    assert plain.hidden == 0
    assert plain.draw_calls < 30


def test_many_unshared_meshes_take_few_draw_calls_and_look_the_same(ctx):
    camera = looking((0, 200, 300), (0, 0, 0))
    with Renderer(ctx, town(20, unshared=True), shadows=False, occlusion=False) as renderer:
        pixels = picture(ctx, lambda: renderer.draw(camera))
        assert renderer.stats.drawn > 600
        assert renderer.stats.draw_calls < 10
    assert (pixels != render(ctx, town(20), camera, shadows=False)).any(axis=2).mean() < 0.002


def test_occlusion_drops_out_where_it_does_not_pay_and_comes_back(ctx, monkeypatch):
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: True)
    level = town(40)
    street, air = looking((0, 2, 0), (10, 2, 30)), looking((0, 900, 1), (0, 0, 0), fov=9)

    def frames_with_occlusion(view):
        camera.position, camera.rotation, camera.fov = view.position, view.rotation, view.fov
        used = []
        for _ in range(40):
            picture(ctx, lambda: renderer.draw(camera), (320, 180))
            used.append(renderer.stats.occlusion)
        return sum(used[-20:])

    level.add_many(shapes.sphere(sides=16), [each.transform for each in level.objects[2::2]])
    camera = Camera()
    with Renderer(ctx, level, shadows=False, detail=False) as renderer:
        assert frames_with_occlusion(street) == 20
        assert frames_with_occlusion(air) < 10
        assert frames_with_occlusion(street) == 20
    with Renderer(ctx, behind_a_wall(Material()), shadows=False) as renderer:
        assert frames_with_occlusion(Camera()) == 0


def test_a_gpu_is_never_stalled_for_a_level_that_it_draws_with_ease(ctx, monkeypatch):
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: False)
    with Renderer(ctx, town(), quality="fast") as renderer:
        for camera in street_cameras(5):
            picture(ctx, partial(renderer.draw, camera))
            assert not renderer.stats.occlusion


@pytest.mark.parametrize("answer", [-1, 0, 1, 2, 3, 5, 1000])
@pytest.mark.parametrize("honest_at_first", [False, True])
def test_an_implausible_count_of_samples_is_not_believed(ctx, monkeypatch, answer, honest_at_first):
    level, camera = town(6), Camera((0, 2, 0))
    with Renderer(ctx, level, False, False) as plain:
        right = picture(ctx, lambda: plain.draw(camera), samples=4)
    ask, truths = Device._ask, [True] * honest_at_first

    def lying(device, name):
        return answer if name == 0x80A9 and not (truths and truths.pop()) else ask(device, name)

    monkeypatch.setattr(Device, "_ask", lying)
    with Renderer(ctx, level, False, "always") as renderer:
        assert_array_equal(picture(ctx, lambda: renderer.draw(camera), samples=4), right)
        assert not renderer.stats.occlusion


def test_a_frame_makes_one_small_read_back(ctx, monkeypatch):
    renderer, sizes = Renderer(ctx, town(), occlusion="always"), []
    read_into = moderngl.Framebuffer.read_into

    def counting(framebuffer, buffer, **options):
        sizes.append(buffer.nbytes)
        read_into(framebuffer, buffer, **options)

    monkeypatch.setattr("moderngl.Framebuffer.read_into", counting)
    picture(ctx, lambda: renderer.draw(Camera((0, 2, 0))), (1280, 720))
    assert sizes == [320 * 90 * 4]


def test_frozen_culling_draws_only_what_the_other_camera_sees(ctx):
    level, above = behind_a_wall(Material()), looking((0, 5, -25), (0, 0, -20))
    with Renderer(ctx, level, occlusion="always") as renderer:
        assert picture(ctx, lambda: renderer.draw(above))[45, 80, 1] < 20
        assert picture(ctx, lambda: renderer.draw(above, cull_from=Camera()))[45, 80, 1] > 100


def test_a_vast_floor_and_a_room_around_the_camera_are_never_culled(ctx):
    floor = Level()
    floor.add(quad(flat("#ff0000"), 7500), rotation=eyeline.rotation_x(-90))
    room, cube = Level(), shapes.box((400, 30, 400))
    room.add(Mesh(cube.positions, cube.faces[:, ::-1], flat("#ff0000")))
    for level in (floor, room):
        pair = Pair(ctx, level)
        assert all(pair.check(camera).drawn == 1 for camera in street_cameras(8))


@pytest.mark.parametrize("baked", [False, True])
def test_a_thousand_kilometres_from_the_origin_nothing_shifts(ctx, baked):
    def view(offset):
        level = town(4, offset)
        level = Level.from_triangles(level.triangles()) if baked else level
        camera = looking(np.add(offset, (0.3, 1.7, 9.1)), np.add(offset, (8, 1, -2)))
        return render(ctx, level, camera, (320, 180), shadows=False)

    assert (np.abs(view((0, 0, 0)) - view((1e6, 1e6, -1e6))).max(axis=2) > 2).sum() <= 2


def test_culling_a_pane_between_two_others_does_not_change_how_they_blend(ctx):
    level, ball = Level(), shapes.sphere(1, flat((1, 1, 1, 0.5), double_sided=True))
    level.add(ball, (0, 0, -5), tint="#ff0000")
    level.add(ball, (0, 0, -15), tint="#0000ff")
    level.add(quad(Material(), 2), (4, 0, -5))
    level.add(shapes.box(material=Material("#00ff0080")), (7, 0, -8))
    assert Pair(ctx, level).check(Camera()).hidden == 1
    near_over_far = np.array([0.75 * 255, 0, 0.1875 * 255])
    behind = render(ctx, Level(), Camera())[45, 80] / 16
    assert render(ctx, level, Camera())[45, 80] == pytest.approx(near_over_far + behind, abs=2)


def test_a_camera_to_cull_from_follows_the_viewport_too(ctx):
    level = Level()
    level.add(shapes.box(), (25, 0, -10))
    with Renderer(ctx, level) as renderer:
        picture(ctx, lambda: renderer.draw(Camera(), cull_from=Camera()), (400, 90))
        assert renderer.stats.drawn == 1


def test_a_gpus_kept_list_draws_what_a_search_would_while_things_change(ctx, monkeypatch):
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: False)
    level, rng, camera = town(6), np.random.default_rng(0), Camera((0, 2, 0))
    level.add(Level.from_triangles(town(10).triangles()).objects[0].mesh, (3, 0.3, 3))
    kept, searching = (Renderer(ctx, level, False, False, quality="fast") for _ in range(2))
    used, batches = [], Roster.batches
    monkeypatch.setattr(Roster, "batches", lambda *given: used.append(1) or batches(*given))
    for frame in range(60):
        moved, hidden, turned = rng.choice(level.objects[1:-1], 3)
        moved.position, hidden.visible = rng.uniform(-30, 30, 3), not hidden.visible
        level.objects[-1].position += (0.4, 0, 0)
        turned.faces_camera = frame % 9 == 0
        if frame == 25:
            level.remove(moved)
        if frame == 30:
            moved.scale *= (-1, 1, 1)
        camera.look(37, 0)
        pixels = picture(ctx, lambda: kept.draw(camera), (64, 36))
        right = picture(ctx, lambda: searching.draw(camera, cull_from=copy(camera)), (64, 36))
        assert_array_equal(pixels, right)
        assert kept.stats == searching.stats
    assert len(used) == 20
