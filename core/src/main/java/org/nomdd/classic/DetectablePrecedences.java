package org.nomdd.classic;

/** If j must start before i can end, j precedes i. So i starts once all such tasks can have ended. */
final class DetectablePrecedences {
    private DetectablePrecedences() {}

    static void apply(Timeline line, ThetaTree tree) {
        tree.clear(line);
        int inserted = 0;
        for (int place = 0; place < line.count; place++) {
            int item = line.byEndMin[place];
            while (inserted < line.count && line.startMax[line.byStartMax[inserted]] < line.endMin[item]) {
                tree.insert(line, line.byStartMax[inserted++]);
            }
            if (tree.end() > line.newStartMin[item]) {
                line.newStartMin[item] = Math.max(line.newStartMin[item], tree.endWithout(line, item));
            }
        }
    }
}
