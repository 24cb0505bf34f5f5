"""What parts are made from: frames, swept solids, shapes, plates, welds and meshes; and which parts stand near."""
