package io.epistream.service.stream;

import static io.epistream.schemas.TopicAdmin.await;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.service.delivery.Deliveries;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;

/** Deletes all that follows from the observations, so that the next forecaster makes it again from the first record. */
public final class Rebuild {
    private static final Duration CHECK = Duration.ofMillis(250);
    /** A stopped forecaster stays in its groups until its session expires. */
    private static final long GROUP_CHECKS = 2 * StreamSettings.SESSION_TIMEOUT_MILLIS / CHECK.toMillis();

    private Rebuild() {}

    public static void deleteDerivedData(Cluster cluster, TopicAdmin topics) {
        Admin admin = topics.client();
        String application = StreamSettings.applicationId(cluster);
        // The groups go first: that fails, with nothing lost, while a forecaster is running.
        deleteGroup(admin, application);
        for (GroupListing group : await(admin.listGroups().all())) {
            if (group.groupId().startsWith(Deliveries.groupPrefix(cluster))) {
                deleteGroup(admin, group.groupId());
            }
        }
        List<String> derived = new ArrayList<>(List.of(
                StreamSettings.changelog(cluster),
                application + "-" + ForecasterTopology.SOURCES + "-changelog",
                StreamSettings.inner(cluster, ForecasterTopology.BY_SOURCE),
                StreamSettings.inner(cluster, ForecasterTopology.BY_REGION)));
        Topic.ALL.stream()
                .filter(topic -> !topic.equals(Topic.OBSERVATIONS))
                .forEach(topic -> derived.add(cluster.nameOf(topic)));
        derived.retainAll(await(admin.listTopics().names()));
        await(admin.deleteTopics(derived).all());
        while (!Collections.disjoint(derived, await(admin.listTopics().names()))) {
            Pause.of(CHECK);
        }
    }

    private static void deleteGroup(Admin admin, String group) {
        for (int check = 0; ; check++) {
            try {
                await(admin.deleteConsumerGroups(List.of(group)).all());
                return;
            } catch (GroupIdNotFoundException neverRan) {
                return;
            } catch (GroupNotEmptyException e) {
                if (check == GROUP_CHECKS) {
                    throw new UserError("a forecaster is still running; stop them all before a rebuild", e);
                }
                Pause.of(CHECK);
            }
        }
    }
}
