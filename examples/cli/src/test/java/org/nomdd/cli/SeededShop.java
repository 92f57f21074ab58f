package org.nomdd.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A small random shop with every feature of the JSON format. Some best schedule ends by {@link #LAST}. */
public final class SeededShop {
    /** All dates and breaks end by 9, and an open shop has at most three tasks of 3, each after a gap of 3. */
    static final int LAST = 28;

    public final ObjectNode file = JsonNodeFactory.instance.objectNode();
    final Map<String, Integer> weights = new TreeMap<>();
    private final Random random;
    private final int machines;

    public SeededShop(int seed) {
        random = new Random(7919L * seed + 47_515);
        machines = 1 + (random.nextInt(6) + 2) / 3;
        boolean open = oneIn(3);
        boolean hasSetups = oneIn(2);
        int count = open ? 2 + random.nextInt(2) : 3 + random.nextInt(2);
        int shift = !open && oneIn(5) ? -14 : 0;
        for (int task = 0; task < count; task++) {
            ObjectNode drawn = drawTask(task, shift, open);
            file.withArray("tasks").add(hasSetups ? drawn.put("family", "f" + random.nextInt(2)) : drawn);
        }
        for (int k = random.nextInt(3); k >= 0; k--) {
            int before = random.nextInt(count);
            drawLag(before, (before + 1 + random.nextInt(count - 1)) % count);
        }
        if (hasSetups) {
            drawSetups(shift, open);
        }
        if (!oneIn(3)) {
            drawBreaks(shift);
        }
        List<String> terms = new ArrayList<>(
                List.of("earliness-tardiness", "tardiness", "late-jobs", "max-lateness", "completion", "makespan"));
        terms.addAll(hasSetups ? List.of("setup", "setup", "makespan") : List.of("makespan"));
        for (int k = oneIn(2) ? 0 : random.nextInt(3); k >= 0; k--) {
            weights.put(terms.get(random.nextInt(terms.size())), oneIn(3) ? 2 : 1);
        }
        if (oneIn(5)) {
            weights.put("max-tardiness", 1);
        }
        drawSharing(file.withArray("tasks"), shift);
        if (hasSetups) {
            file.put("setups_pause", !oneIn(3));
            if (oneIn(2)) {
                ArrayNode common = file.withArray("setups");
                file.putObject("setups").set("m0", common);
            }
            if (file.get("setups").isObject() && machines > 1 && oneIn(2)) {
                file.withObjectProperty("setups").putArray("m1").add(setupRow()).add(setupRow());
            }
        }
    }

    private ObjectNode task(int index) {
        return (ObjectNode) file.get("tasks").get(index);
    }

    /** The first two tasks may be a job, and a third may need no machine. */
    private void drawSharing(ArrayNode tasks, int shift) {
        if (oneIn(2)) {
            ObjectNode first = task(0).put("job", "j");
            ObjectNode second = task(1).put("job", "j");
            if (oneIn(2)) {
                first.put("step", random.nextInt(2));
                second.put("step", random.nextInt(2));
            }
            List<String> costs = List.of("due", "early_cost", "late_cost");
            if (oneIn(3)) {
                second.remove(costs);
            } else if (oneIn(2)) {
                costs.forEach(key -> second.set(key, first.get(key)));
            }
        }
        if (tasks.size() > 2 && oneIn(3)) {
            task(2).put("duration", length()).<ObjectNode>without("machine").putArray("machines");
        }
        if (oneIn(2)) {
            int capacity = 1 + random.nextInt(2);
            file.putObject("resources").put("crew", capacity);
            tasks.forEach(task -> task.withObjectProperty("uses").put("crew", random.nextInt(capacity + 1)));
        }
        if (oneIn(4)) {
            task(random.nextInt(tasks.size())).put("pinned", shift + 3 + random.nextInt(3));
        }
    }

    public String objective() {
        return weights.entrySet().stream()
                .map(term -> term.getValue() + "*" + term.getKey())
                .collect(Collectors.joining("+"));
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private int length() {
        return oneIn(6) ? 0 : 1 + random.nextInt(3);
    }

    private ObjectNode drawTask(int index, int shift, boolean open) {
        ObjectNode task = file.objectNode().put("name", "t" + index).put("release", shift + random.nextInt(4));
        // The first tasks use every machine that may have breaks.
        int machine = index < 2 ? index % machines : random.nextInt(machines);
        String own = "m" + machine;
        String other = "m" + (machine + 1) % machines;
        if (machines == 1 || oneIn(2)) {
            task.put("machine", own).put("duration", length());
        } else if (oneIn(3)) {
            task.put("duration", length()).putArray("machines").add(own).add(other);
        } else {
            task.putObject("machines").put(own, length()).put(other, length());
        }
        if (oneIn(5)) {
            task.put("max_duration", 3);
        }
        if (!open || oneIn(4)) {
            task.put("deadline", shift + 6 + random.nextInt(7));
        }
        if (index == 0 || !oneIn(4)) {
            task.put("due", shift + random.nextInt(9)).put("early_cost", random.nextInt(3));
        }
        if (oneIn(4)) {
            task.put("value", random.nextInt(12));
        }
        return task.put("late_cost", random.nextInt(4)).put("pausable", oneIn(3));
    }

    private void drawLag(int before, int after) {
        // One machine is a shop only with a lag.
        int min = machines == 1 ? 1 : oneIn(2) ? 0 : random.nextInt(7) - 3;
        ObjectNode lag = file.withArray("precedences").addObject();
        lag.put("before", "t" + before).put("after", "t" + after).put("min_lag", min);
        if (oneIn(3)) {
            lag.put("max_lag", min + random.nextInt(3));
        }
    }

    private void drawSetups(int shift, boolean open) {
        file.putArray("families").add("f0").add("f1");
        file.put("setup_rule", oneIn(3) ? "all" : "next");
        file.putArray("setups").add(setupRow()).add(setupRow());
        if (oneIn(3)) {
            file.put("start_time", shift + random.nextInt(2)).set("start_setups", setupRow());
        }
        if (oneIn(2)) {
            file.set("end_setups", setupRow());
        }
        if (!open && oneIn(4)) {
            file.put("end_deadline", shift + 9 + random.nextInt(4));
        }
    }

    private ArrayNode setupRow() {
        return file.arrayNode().add(random.nextInt(3)).add(random.nextInt(3));
    }

    private void drawBreaks(int shift) {
        if (oneIn(3)) {
            file.set("breaks", breakList(shift));
            return;
        }
        for (int machine = 0; machine < Math.min(machines, 2); machine++) {
            file.withObjectProperty("breaks").set("m" + machine, breakList(shift));
        }
    }

    private ArrayNode breakList(int shift) {
        ArrayNode breaks = file.arrayNode();
        for (int k = random.nextInt(2); k >= 0; k--) {
            int start = shift + 1 + random.nextInt(7);
            breaks.addArray().add(start).add(start + 1 + random.nextInt(2));
        }
        return breaks;
    }
}
