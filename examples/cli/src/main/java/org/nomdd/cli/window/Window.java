package org.nomdd.cli.window;

import java.util.OptionalLong;
import org.nomdd.model.Task;

/**
 * Where a task can lie.
 *
 * @param release its earliest start
 * @param deadline its latest end, if one is given or implied
 * @param absent whether no schedule has room for it; the times then mean nothing
 */
public record Window(long release, OptionalLong deadline, boolean absent) {
    /** The window that the file gives. */
    public static Window of(Task task) {
        return new Window(task.release(), task.deadline(), false);
    }
}
