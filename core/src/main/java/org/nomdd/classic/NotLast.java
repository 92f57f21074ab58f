package org.nomdd.classic;

/**
 * If a set of tasks cannot all end by the latest start of i, then one of them follows i. So i ends by the latest of
 * their latest starts. In the mirror this is not-first.
 */
final class NotLast {
    private NotLast() {}

    static void apply(Timeline line, ThetaTree tree) {
        tree.clear(line);
        int inserted = 0;
        for (int place = 0; place < line.count; place++) {
            int item = line.byEndMax[place];
            // Only tasks that must start before this one's deadline can improve it.
            while (inserted < line.count && line.startMax[line.byStartMax[inserted]] < line.endMax[item]) {
                tree.insert(line, line.byStartMax[inserted++]);
            }
            if (tree.end() > line.startMax[item] && tree.endWithout(line, item) > line.startMax[item]) {
                int latest = line.byStartMax[inserted - 1];
                int other = latest == item ? line.byStartMax[inserted - 2] : latest;
                line.newEndMax[item] = Math.min(line.newEndMax[item], line.startMax[other]);
            }
        }
    }
}
