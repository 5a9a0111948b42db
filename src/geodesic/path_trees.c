/* A path that is taut at every bend is the shortest. So two shortest paths that meet in a vertex,
 * and are taut there, make a third. That joins two paths of one root, and it grows a tree: from a
 * bend near a new site, only the short way on has to be found. */
#include "geodesic/path_trees.h"

/* Past these limits, a route from the root is as quick. */
enum {
    MOST_CLIMBED = 32, /* bends passed on the way to the root, at a turn test each */
    MOST_ROUTES = 3,   /* short routes tried */
    MOST_KEPT = 12     /* of a route's bends, the last, that get a path of their own */
};

/* A place has 48 bytes. A race over a large hump comes back to thousands of vertices, and on a
 * continent to tens of thousands. */
enum {
    FIRST_PLACES = 256,
    USUAL_PLACES = 4096,
    MOST_PLACES = 65536,
    VERTICES_PER_PLACE = 16 /* past the usual number */
};

static uint32_t most_places(const lsh_ring *ring) {
    uint32_t places = MOST_PLACES;
    while (places > (places > USUAL_PLACES ? ring->count / VERTICES_PER_PLACE : ring->count)) {
        places /= 2;
    }
    return places;
}

size_t lsh_path_trees_room(const lsh_ring *ring) {
    return most_places(ring) * (sizeof(lsh_tree_path) + 2 * sizeof(uint32_t));
}

void lsh_path_trees_init(lsh_path_trees *trees, lsh_path_finder *finder, void *room) {
    trees->finder = finder;
    trees->most_places = most_places(finder->geodesic->ring);
    trees->paths = room;
    trees->sights = (uint32_t(*)[2])(trees->paths + trees->most_places);
    trees->mask = 0;
    trees->routes = 1;
    trees->hints[0] = trees->hints[1] = LSH_NO_VERTEX;
}

/* It waits for a route for each place, so clearing is a small share of the work. */
void lsh_path_trees_tend(lsh_path_trees *trees) {
    if (trees->routes <= trees->mask || trees->mask + 1 == trees->most_places) {
        return;
    }
    const uint32_t wanted = trees->mask == 0 ? FIRST_PLACES : 4 * (trees->mask + 1);
    trees->mask = (wanted < trees->most_places ? wanted : trees->most_places) - 1;
    trees->routes = 0;
    for (uint32_t i = 0; i <= trees->mask; i++) {
        trees->paths[i].root = trees->sights[i][0] = LSH_NO_VERTEX;
    }
}

static const lsh_ring *ring_of(const lsh_path_trees *trees) {
    return trees->finder->geodesic->ring;
}

static lsh_dd_point vertex_point(const lsh_path_trees *trees, uint32_t vertex) {
    return lsh_dd_point_at(ring_of(trees)->points[vertex]);
}

/* Neighbouring vertices get neighbouring places. The factors are arbitrary odd numbers. */
static lsh_tree_path *place_of(const lsh_path_trees *trees, uint32_t root, lsh_site site) {
    const uint32_t inside = site.fraction > 0 ? 0x2545f491U : 0;
    return &trees->paths[(site.edge + (root * 0x9e3779b9U >> 16) + inside) & trees->mask];
}

static const lsh_tree_path *look_up(const lsh_path_trees *trees, uint32_t root, lsh_site site) {
    const lsh_tree_path *path = place_of(trees, root, site);
    return path->root == root && path->edge == site.edge && path->fraction == site.fraction ? path
                                                                                            : NULL;
}

/* ---- Tautness ------------------------------------------------------------------------------ */

/* Where a path goes from a bend. */
typedef struct heading {
    lsh_dd_point point;
    double doubt; /* the size of the edge that the point is inside, or 0 for a vertex */
} heading;

static heading toward_vertex(const lsh_path_trees *trees, uint32_t vertex) {
    return (heading){vertex_point(trees, vertex), 0};
}

/* Toward a bend, or if there is none, the site. */
static heading toward(const lsh_path_trees *trees, uint32_t bend, lsh_site site) {
    if (bend != LSH_NO_VERTEX) {
        return toward_vertex(trees, bend);
    }
    const lsh_ring *ring = ring_of(trees);
    const leash_point edge = lsh_offset(ring->points[site.edge], ring->points[site.edge + 1]);
    return (heading){lsh_site_dd_point(ring, site),
                     lsh_site_is_vertex(site) ? 0 : fabs(edge.x) + fabs(edge.y)};
}

/* Whether the way from a point to a reflex vertex, turning to `side` there, has both of the
 * vertex's edges on that side. One may lie along it, but not both: the way could be on either side
 * of a slit. A site inside an edge must pass by more than the few ulps that its dd point can be
 * off. */
static inline bool leaves_edges_on(const lsh_ring *ring, const heading *from, uint32_t vertex,
                                   double side) {
    const leash_point corner = ring->points[vertex];
    const leash_point away = lsh_dd_point_offset(from->point, corner);
    const double doubt =
        from->doubt > 0 ? 0x1p-45 * (from->doubt + fabs(away.x) + fabs(away.y)) : 0;
    const leash_point neighbours[2] = {ring->points[lsh_ring_previous(ring, vertex)],
                                       ring->points[vertex + 1]};
    unsigned along = 0;
    for (unsigned i = 0; i < 2; i++) {
        const leash_point edge = lsh_offset(corner, neighbours[i]);
        if (side * lsh_sure_turn(away, edge) > doubt * (fabs(edge.x) + fabs(edge.y))) {
            continue;
        }
        if (from->doubt > 0 || !lsh_same_point(lsh_dd_point_round(from->point), neighbours[i])) {
            const double turn = lsh_dd_point_turn_to(&from->point, corner, neighbours[i]);
            if (from->doubt > 0 || side * turn < 0) {
                return false;
            }
        }
        along++;
    }
    return along < 2;
}

/* Whether a way through a reflex vertex surely bends round it. */
static bool is_taut(const lsh_ring *ring, const heading *from, uint32_t vertex, const heading *to) {
    const leash_point corner = ring->points[vertex];
    const double turn = lsh_sure_turn(lsh_dd_point_offset(from->point, corner),
                                      lsh_dd_point_offset(to->point, corner));
    const double side = turn > 0 ? 1 : -1;
    return turn != 0 && leaves_edges_on(ring, to, vertex, -side) &&
           leaves_edges_on(ring, from, vertex, side);
}

static bool is_taut_after(const lsh_path_trees *trees, const lsh_tree_path *path, heading to) {
    const heading from = toward_vertex(trees, path->last);
    return is_taut(ring_of(trees), &from, path->edge, &to);
}

/* ---- Growing a tree ------------------------------------------------------------------------ */

/* Some bends of a path, from a site toward the root. */
typedef struct tail {
    const uint32_t *bends;
    ptrdiff_t step;
    size_t count;
    uint32_t next; /* the vertex after them */
} tail;

static uint32_t tail_vertex(tail way, size_t index) {
    return index < way.count ? way.bends[(ptrdiff_t)index * way.step] : way.next;
}

/* Keeps a path, all but `last` filled in, and those to its last few bends. */
static lsh_tree_path keep(lsh_path_trees *trees, lsh_tree_path path, tail way) {
    const lsh_site site = {path.edge, path.fraction};
    path.last = tail_vertex(way, 0);
    lsh_tree_path part = path;
    lsh_dd_point end = lsh_site_dd_point(ring_of(trees), site);
    for (size_t i = 0; i < way.count && i < MOST_KEPT; i++) {
        const uint32_t bend = part.last;
        const double length = lsh_dd_point_distance(vertex_point(trees, bend), end);
        part.length = lsh_dd_subtract(part.length, lsh_term(trees->finder->geodesic, length));
        part.edge = bend;
        part.fraction = 0;
        part.last = tail_vertex(way, i + 1);
        part.first = part.last == path.root ? LSH_NO_VERTEX : path.first;
        *place_of(trees, path.root, (lsh_site){bend, 0}) = part;
        end = vertex_point(trees, bend);
    }
    *place_of(trees, path.root, site) = path;
    return path;
}

/* Lists the bends in the trees' own room. A straight way between two vertices is remembered, since
 * it is part of the paths from many roots. */
static lsh_dd list_route(lsh_path_trees *trees, lsh_site from, lsh_site to, lsh_bend_list *list) {
    const leash_point *points = ring_of(trees)->points;
    const bool at_vertices = from.fraction == 0 && to.fraction == 0;
    const uint32_t low = from.edge < to.edge ? from.edge : to.edge;
    const uint32_t high = from.edge < to.edge ? to.edge : from.edge;
    uint32_t *sight = trees->sights[(low * 0x9e3779b9U + high * 0x2545f491U) >> 16 & trees->mask];
    *list = (lsh_bend_list){.bends = {trees->bends, 0, LSH_LISTED_BENDS}};
    if (at_vertices && (low + 1 == high || (sight[0] == low && sight[1] == high))) {
        return lsh_term(trees->finder->geodesic, lsh_straight_distance(points[low], points[high]));
    }
    trees->routes++;
    const lsh_dd length = lsh_route_between(trees->finder, from, to, list).length;
    if (at_vertices && list->bends.count == 0 && !list->lost) {
        sight[0] = low;
        sight[1] = high;
    }
    return length;
}

/* Tries to go on from a path's end to a site. */
static bool branch_off(lsh_path_trees *trees, lsh_tree_path stem, lsh_site site,
                       lsh_tree_path *path) {
    lsh_bend_list list;
    const lsh_dd length = list_route(trees, site, (lsh_site){stem.edge, 0}, &list);
    const size_t count = list.bends.count;
    if (list.lost || (count > 0 && !is_taut_after(trees, &stem,
                                                  toward_vertex(trees, trees->bends[count - 1])))) {
        return false;
    }
    const uint32_t first = stem.first == LSH_NO_VERTEX ? stem.edge : stem.first;
    const lsh_dd sum = lsh_dd_add(stem.length, length);
    *path = keep(trees, (lsh_tree_path){stem.root, site.edge, site.fraction, sum, first, 0},
                 (tail){trees->bends, 1, count, stem.edge});
    return true;
}

/* False if the bends at either end can't be listed. */
static bool grow_from_root(lsh_path_trees *trees, uint32_t root, lsh_site site,
                           lsh_tree_path *path) {
    lsh_bend_list list;
    const lsh_dd length = list_route(trees, site, (lsh_site){root, 0}, &list);
    tail way = {trees->bends, 1, list.bends.count, root};
    uint32_t first = way.count > 0 ? trees->bends[way.count - 1] : LSH_NO_VERTEX;
    if (list.lost) {
        uint32_t start[LSH_LISTED_BENDS];
        lsh_bend_list back = {.bends = {start, 0, LSH_LISTED_BENDS}};
        (void)lsh_route_between(trees->finder, (lsh_site){root, 0}, site, &back);
        if (way.count == 0 || back.bends.count == 0) {
            return false;
        }
        first = start[0];
        way.next = trees->bends[--way.count];
    }
    *path = keep(trees, (lsh_tree_path){root, site.edge, site.fraction, length, first, 0}, way);
    return true;
}

/* The path to a vertex that the one to a site is likely to bend at, or to leave just before. */
static const lsh_tree_path *likely_stem(const lsh_path_trees *trees, uint32_t root, lsh_site site,
                                        uint32_t hint) {
    const lsh_ring *ring = ring_of(trees);
    const uint32_t before = site.fraction > 0 ? site.edge : lsh_ring_previous(ring, site.edge);
    const lsh_tree_path *beside = look_up(trees, root, (lsh_site){before, 0});
    beside = beside ? beside : look_up(trees, root, (lsh_site){lsh_ring_next(ring, site.edge), 0});
    if (!beside) {
        return look_up(trees, root, (lsh_site){hint, 0});
    }
    const leash_point *at = &ring->points[beside->edge];
    const int turn =
        lsh_orientation(ring->points[lsh_ring_previous(ring, beside->edge)], at[0], at[1]);
    return turn == -ring->orientation ? beside : look_up(trees, root, (lsh_site){beside->last, 0});
}

static bool grow(lsh_path_trees *trees, uint32_t root, lsh_site site, uint32_t hint,
                 lsh_tree_path *path) {
    const heading straight = toward(trees, LSH_NO_VERTEX, site);
    const lsh_tree_path *stem = likely_stem(trees, root, site, hint);
    for (unsigned i = 0, routes = 0; stem && i < MOST_CLIMBED && routes < MOST_ROUTES; i++) {
        /* A bend that the straight way to the site has come off is seldom worth a route. */
        if (is_taut_after(trees, stem, straight)) {
            if (branch_off(trees, *stem, site, path)) {
                return true;
            }
            routes++;
        }
        stem = stem->last == root ? NULL : look_up(trees, root, (lsh_site){stem->last, 0});
    }
    return grow_from_root(trees, root, site, path);
}

/* ---- Joining two paths --------------------------------------------------------------------- */

bool lsh_join_at_pivot(lsh_path_trees *trees, uint32_t pivot, const lsh_site sites[2],
                       lsh_joined_path *path) {
    lsh_tree_path halves[2];
    heading headings[2];
    for (unsigned end = 0; end < 2; end++) {
        const lsh_tree_path *known = look_up(trees, pivot, sites[end]);
        if (known) {
            halves[end] = *known;
        } else if (!grow(trees, pivot, sites[end], trees->hints[end], &halves[end])) {
            return false;
        }
        headings[end] = toward(trees, halves[end].first, sites[end]);
        path->outermost[end] = trees->hints[end] = halves[end].last;
    }
    path->length = lsh_dd_add(halves[0].length, halves[1].length);
    return is_taut(ring_of(trees), &headings[0], pivot, &headings[1]);
}

/* The bend that the ends must move farthest to lift the path off, roughly: its turn, times its
 * distance from the nearer end. Returns its place in the list. */
static size_t steadiest_bend(const lsh_path_trees *trees, const lsh_site sites[2], size_t count) {
    const lsh_ring *ring = ring_of(trees);
    const leash_point ends[2] = {lsh_ring_point(ring, sites[0]), lsh_ring_point(ring, sites[1])};
    size_t best = 0;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        const leash_point at = ring->points[trees->bends[i]];
        const leash_point back =
            lsh_offset(at, i > 0 ? ring->points[trees->bends[i - 1]] : ends[0]);
        const leash_point on =
            lsh_offset(at, i + 1 < count ? ring->points[trees->bends[i + 1]] : ends[1]);
        const double across = fabs(back.x * on.y - back.y * on.x);
        const double turn = across / (across + fabs(back.x * on.x + back.y * on.y) + 0x1p-1000);
        const double hold = turn * lsh_lesser(fabs(at.x - ends[0].x) + fabs(at.y - ends[0].y),
                                              fabs(at.x - ends[1].x) + fabs(at.y - ends[1].y));
        best = hold > most ? i : best;
        most = lsh_greater(hold, most);
    }
    return best;
}

/* Starts the pivot's tree with the two halves of a listed path. */
static void split_at(lsh_path_trees *trees, const lsh_site sites[2], lsh_dd length, size_t index,
                     size_t count) {
    const uint32_t pivot = trees->bends[index];
    const tail ways[2] = {{trees->bends, 1, index, pivot},
                          {trees->bends + count - 1, -1, count - 1 - index, pivot}};
    lsh_dd lengths[2] = {{0, 0}};
    lsh_dd_point from = lsh_site_dd_point(ring_of(trees), sites[0]);
    for (size_t i = 0; i <= index; i++) {
        const lsh_dd_point to = vertex_point(trees, trees->bends[i]);
        lengths[0] = lsh_dd_add(lengths[0],
                                lsh_term(trees->finder->geodesic, lsh_dd_point_distance(from, to)));
        from = to;
    }
    lengths[1] = lsh_dd_subtract(length, lengths[0]);
    for (unsigned end = 0; end < 2; end++) {
        const tail way = ways[end];
        const uint32_t first = way.count > 0 ? tail_vertex(way, way.count - 1) : LSH_NO_VERTEX;
        const lsh_tree_path half = {pivot,        sites[end].edge, sites[end].fraction,
                                    lengths[end], first,           0};
        trees->hints[end] = keep(trees, half, way).last;
    }
}

bool lsh_join_afresh(lsh_path_trees *trees, const lsh_site sites[2], lsh_joined_path *path,
                     uint32_t *pivot) {
    lsh_bend_list list;
    const lsh_dd length = list_route(trees, sites[0], sites[1], &list);
    const size_t count = list.bends.count;
    *path = (lsh_joined_path){length, {LSH_NO_VERTEX, LSH_NO_VERTEX}};
    *pivot = LSH_NO_VERTEX;
    if (count > 0) {
        const size_t index = steadiest_bend(trees, sites, count);
        *pivot = trees->bends[index];
        *path = (lsh_joined_path){length, {trees->bends[0], trees->bends[count - 1]}};
        if (!list.lost) {
            split_at(trees, sites, length, index, count);
        }
    }
    return !list.lost;
}
