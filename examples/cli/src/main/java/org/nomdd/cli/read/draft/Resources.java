package org.nomdd.cli.read.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;
import org.nomdd.model.ShopBuilder;

/** What a file's tasks share besides their machines. A resource may be used before it is listed. */
public final class Resources {
    private record Use(Token resource, Token amount) {}

    private record Resource(String name, int capacity) {}

    private final Map<String, Resource> resources = new LinkedHashMap<>();
    private final Map<String, List<Use>> uses = new HashMap<>();

    Resources() {}

    public void add(Token name, Token capacity) {
        Draft.checkName(name, "a resource's name");
        int most = capacity.count("the capacity of " + name.text(), Integer.MAX_VALUE);
        if (resources.put(Names.fold(name.text()), new Resource(name.text(), most)) != null) {
            throw name.error("the resource " + name.quoted() + " is given twice");
        }
    }

    /** Lets the task of this name hold an amount of the resource. */
    public void use(String task, Token resource, Token amount) {
        uses.computeIfAbsent(task, name -> new ArrayList<>()).add(new Use(resource, amount));
    }

    void addTo(ShopBuilder shop) {
        resources.values().forEach(resource -> shop.resource(resource.name(), resource.capacity()));
    }

    void addUses(String name, ShopBuilder.TaskBuilder task) {
        Set<Resource> seen = new HashSet<>();
        for (Use use : uses.getOrDefault(name, List.of())) {
            String label = "task " + name + ": ";
            Token written = use.resource();
            Resource resource = resources.get(Names.fold(written.text()));
            if (resource == null) {
                throw written.error(label + "there is no resource named " + written.quoted()
                        + new Names(resources.keySet()).hint(written.text()));
            } else if (!seen.add(resource)) {
                throw written.error(label + "the resource " + written.quoted() + " is given twice");
            }
            int amount = use.amount().count(label + "its use of " + resource.name(), Integer.MAX_VALUE);
            if (amount > resource.capacity()) {
                throw use.amount()
                        .error(label + "it uses " + amount + " of " + resource.name() + ", whose capacity is "
                                + resource.capacity());
            }
            task.uses(resource.name(), amount);
        }
    }
}
