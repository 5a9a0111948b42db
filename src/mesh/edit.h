/* Local changes to a triangulation, and the flips that make it Delaunay again.
 *
 * Only orientations are exact. An edge is flipped only if it is surely not Delaunay, so flipping
 * always ends, and the mesh is a valid triangulation even where rounding hides which is best.
 * A vertex's `out` stays a half-edge that leaves it, and the one on a shore if it was. */
#ifndef LSH_EDIT_H
#define LSH_EDIT_H

#include "mesh/mesh.h"

typedef struct lsh_editor {
    const lsh_context *context;
    lsh_mesh *mesh;
    uint32_t vacant; /* the half-edges that the next split will fill: six, or three on a shore */
    lsh_indices suspects; /* half-edges that may not be Delaunay */
    lsh_indices touched;  /* the origins of the shore edges that were among them */
    /* Editors that are confined to different zones may work at once. Each changes only the
     * triangles whose corners it owns, and the twins of their edges. It reads only the triangles
     * of which it owns a corner, and the twins of the edges of which it owns an end. */
    bool confined;
    uint8_t zone;
    lsh_indices beyond; /* half-edges that need a flip, in triangles that it may not change */
} lsh_editor;

static inline bool lsh_owns(const lsh_editor *editor, uint32_t vertex) {
    return !editor->confined || editor->mesh->vertices.items[vertex].zone == editor->zone;
}

/* Joins a new vertex to the corners of the triangle that holds it. */
leash_status lsh_split_triangle(lsh_editor *editor, uint32_t triangle, uint32_t vertex);

/* Puts a new vertex on an edge, and joins it to the apex on each side that there is. */
leash_status lsh_split_edge(lsh_editor *editor, uint32_t half_edge, uint32_t vertex);

/* Swaps a diagonal for the other one of its two triangles. The half-edge before it, in its own
 * triangle, becomes the new diagonal, from the old apex. The half-edge itself and its twin become
 * the edges that came before the twin and before itself. */
void lsh_flip(lsh_mesh *mesh, uint32_t half_edge);

leash_status lsh_suspect_triangle(lsh_editor *editor, uint32_t triangle);

/* Flips until no suspect is left. After a split, and nothing else, the edges at the new vertex are
 * Delaunay, and `after_split` spares their tests. */
leash_status lsh_legalize(lsh_editor *editor, bool after_split);

void lsh_editor_release(lsh_editor *editor);

#endif
