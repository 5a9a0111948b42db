/* The outlines of a drawing's model. Unlike a layer's features, its entities are only strokes. */
#ifndef INPUT_MODEL_H
#define INPUT_MODEL_H

#include "input/source.h"

/* Holds a drawing's entities, joins them, and counts in one notice those that it skips. */
bool model_read(source *input, failure *why);

#endif
