/* Finds when the course's leash passes through a point of the strip. */
#ifndef LSH_AIM_H
#define LSH_AIM_H

#include "channel/waterway.h"

/* Moves `time` on to that moment. It never moves back, so leashes found in turn never cross. */
leash_status lsh_aim_leash(lsh_waterway *channel, lsh_waypoint target, double *time);

#endif
