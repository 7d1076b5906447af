package io.epistream.service.scenario;

import io.epistream.service.document.Node;
import java.util.ArrayList;
import java.util.List;

/** Steps through every combination of the values that a scenario gives as lists. The scenario is read once for each. */
final class Sweep {
    private final List<Node> lists = new ArrayList<>();
    private final List<Integer> positions = new ArrayList<>();
    private int met;

    /** The value itself, or this run's item if it is a list. Lists must be met in the same order in each run. */
    Node pick(Node value) {
        if (!value.isList()) {
            return value;
        }
        if (value.items().isEmpty()) {
            throw value.error(value.key() + " is an empty list");
        }
        if (met == lists.size()) {
            lists.add(value);
            positions.add(0);
        }
        return item(met++);
    }

    private Node item(int list) {
        return lists.get(list).items().get(positions.get(list));
    }

    /** The number of combinations, once one has been read. */
    double runs() {
        return lists.stream().mapToDouble(list -> list.items().size()).reduce(1, (a, b) -> a * b);
    }

    /** This run's name: each swept value takes the place of {its key}, or else is added at the end. */
    String name(String template) {
        String name = template;
        for (int list = 0; list < lists.size(); list++) {
            String value = item(list).text().replace("%", "").replace('/', '_').strip();
            int at = name.indexOf("{" + lists.get(list).key() + "}");
            name = at < 0
                    ? name + "-" + value
                    : name.substring(0, at) + value + name.substring(name.indexOf('}', at) + 1);
        }
        return name;
    }

    /** Moves to the next combination; false after the last. */
    boolean advance() {
        met = 0;
        for (int list = lists.size() - 1; list >= 0; list--) {
            positions.set(
                    list, (positions.get(list) + 1) % lists.get(list).items().size());
            if (positions.get(list) > 0) {
                return true;
            }
        }
        return false;
    }
}
