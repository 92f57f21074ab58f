/**
 * The paper's way to compare filters: record the search tree of the weakest model, then force every model through that
 * tree, so that only pruning makes a difference. A solver takes part by implementing {@link
 * org.nomdd.cli.replay.ReplaySolver}.
 */
@NullMarked
package org.nomdd.cli.replay;

import org.jspecify.annotations.NullMarked;
