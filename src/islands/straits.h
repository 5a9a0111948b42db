/* A *strait* is a segment through the water from a vertex of one shore of a mesh to another shore:
 * a place where a bridge could go. */
#ifndef LSH_STRAITS_H
#define LSH_STRAITS_H

#include "geometry/curve.h"
#include "mesh/mesh.h"

typedef struct lsh_strait {
    double length;
    uint32_t vertex;
    uint32_t edge;    /* the vertex at its other end, or the one whose edge it ends on */
    double fraction;  /* of that edge */
    bool last_resort; /* it leads from the channel to what lies beyond its ends */
    bool banned;      /* its rounded foot was tried, and got in the way of something */
} lsh_strait;

typedef LSH_ARRAY(lsh_strait) lsh_straits;

/* Whether one is shorter than another. Ties go by the coordinates of their ends. */
bool lsh_strait_precedes(const lsh_mesh *mesh, const lsh_strait *one, const lsh_strait *other);

/* Two curves on the outer shore, of which the edges come first in the mesh. */
typedef struct lsh_bank_curves {
    const lsh_ring *ring;
    lsh_curve curves[2];
    /* For each vertex of the mesh, whether it is in a gap between the curves, or on an island that
     * belongs to one. */
    const bool *beyond;
} lsh_bank_curves;

/* Whether a point on an edge of the outer shore is on neither curve. */
bool lsh_in_gap(const lsh_bank_curves *banks, uint32_t edge, leash_point point);

/* Appends the straits that a minimum spanning tree of the shores can need, and with them every
 * diagonal between two shores. Without `banks`, all shores count alike. */
leash_status lsh_find_straits(const lsh_context *context, const lsh_mesh *mesh,
                              const lsh_bank_curves *banks, lsh_straits *straits);

#endif
