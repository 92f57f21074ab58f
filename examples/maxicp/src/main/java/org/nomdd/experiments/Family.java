package org.nomdd.experiments;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.replay.Jobs;

/** A set of instances of {@code size} jobs, by name and in order. */
record Family(String name, int size, Map<String, Jobs> instances) {
    /** What {@code nomdd generate} gives for the seeds from 0 up. */
    static Family generated(int size, int overlap, int count) {
        Map<String, Jobs> instances = new LinkedHashMap<>();
        for (int seed = 0; seed < count; seed++) {
            instances.put(
                    size + " jobs ±" + overlap + " seed " + seed,
                    jobs(Generator.of(size, overlap, seed).instance()));
        }
        return new Family(size + (overlap == 2 ? "" : " ±" + overlap), size, instances);
    }

    static Family published(Path folder, int size, int count) {
        Map<String, Jobs> instances = new LinkedHashMap<>();
        for (int number = 0; number < count; number++) {
            String name = "JIT-" + size + "-25-2-" + number + ".txt";
            instances.put(
                    name, jobs(Format.JIT.read(folder.resolve("jit" + size).resolve(name))));
        }
        return new Family(Integer.toString(size), size, instances);
    }

    private static Jobs jobs(Instance machine) {
        return Jobs.of(machine.problem(), machine.objective());
    }

    Family inMaxiCp() {
        return new Family(name + " in MaxiCP", size, instances);
    }
}
