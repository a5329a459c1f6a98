"""Prints, as JSON, what meshio finds in each of some files."""
import json
import sys

import meshio
import numpy


def measure(points, block):
    corners = points[block.data]
    sides = corners - corners[:, :1]
    if block.type.startswith("tetra"):
        return numpy.linalg.det(sides[:, 1:4]) / 6
    if block.type.startswith("triangle"):
        return numpy.linalg.norm(numpy.cross(sides[:, 1], sides[:, 2]), axis=1) / 2
    if block.type.startswith("quad"):
        return numpy.linalg.norm(numpy.cross(sides[:, 2], sides[:, 3] - sides[:, 1]), axis=1) / 2
    return numpy.linalg.norm(sides[:, 1], axis=1) if block.type.startswith("line") else numpy.ones(len(corners))


def describe(path):
    mesh = meshio.read(path)
    sizes = [measure(mesh.points, block) for block in mesh.cells]
    types, groups = {}, {}
    for block, size in zip(mesh.cells, sizes):
        types[block.type] = types.get(block.type, 0) + size.sum()
    for name, (tag, _) in mesh.field_data.items():
        chosen = mesh.cell_sets.get(name) or [tags == tag for tags in mesh.cell_data["gmsh:physical"]]
        members = [(block.data[picks], size[picks]) for block, size, picks in zip(mesh.cells, sizes, chosen)]
        groups[name] = {
            "measure": sum(size.sum() for _, size in members),
            "count": sum(len(size) for _, size in members),
            "nodes": sorted({int(node) for nodes, _ in members for node in nodes.flat}),
        }
    data = {name: numpy.concatenate(values).ravel().tolist() for name, values in mesh.cell_data.items()}
    return {"types": types, "groups": groups, "data": data, "points": mesh.points.tolist()}


print(json.dumps([describe(path) for path in sys.argv[1:]]))
