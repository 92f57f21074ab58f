package org.nomdd.cli.draw;

import java.util.OptionalLong;
import org.nomdd.ShopTightening;
import org.nomdd.model.Task;

/**
 * Where a task can lie.
 *
 * @param release its earliest start
 * @param deadline its latest end, if one is given or implied
 * @param absent whether no schedule has room for it; the times then mean nothing
 */
record Window(long release, OptionalLong deadline, boolean absent) {
    /** The window that the file gives. */
    static Window of(Task task) {
        return new Window(task.release(), task.deadline(), false);
    }

    /** What is left of it. */
    static Window of(ShopTightening windows, int task) {
        return windows.isAbsent(task)
                ? new Window(0, OptionalLong.empty(), true)
                : new Window(windows.release(task), windows.deadline(task), false);
    }
}
