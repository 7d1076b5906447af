package io.epistream.service.stream;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.Pause;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.kafka.internal.LogEnds;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;

/** Waits until everything sent so far has its results committed. */
public final class CatchUp {
    private static final Duration CHECK = Duration.ofMillis(100);

    private final Cluster cluster;
    private final TopicAdmin admin;

    public CatchUp(Cluster cluster, TopicAdmin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    /** Every region's latest estimate, once nothing is left to do. {@code progress} hears of records done and in all. */
    public List<Estimate> await(Forecaster forecaster, BiConsumer<Long, Long> progress) {
        awaitStage(forecaster, cluster.nameOf(Topic.OBSERVATIONS), (done, all) -> {});
        awaitStage(forecaster, StreamSettings.inner(cluster, ForecasterTopology.BY_SOURCE), (done, all) -> {});
        awaitStage(forecaster, StreamSettings.inner(cluster, ForecasterTopology.BY_REGION), progress);
        return forecaster.committedEstimates();
    }

    /** The inner topics exist once the forecaster runs, and all its earlier work is in them once it has settled. */
    private void awaitStage(Forecaster forecaster, String topic, BiConsumer<Long, Long> progress) {
        Backlog backlog = new Backlog(
                cluster,
                admin,
                LogEnds.of(admin, StreamSettings.partitions(admin, topic)).high(),
                StreamSettings.applicationId(cluster));
        for (long left = backlog.size(); left > 0 || !forecaster.isSettled(); left = backlog.remaining()) {
            if (!forecaster.isAlive()) {
                throw new UserError(forecaster.failure());
            }
            progress.accept(backlog.size() - left, backlog.size());
            Pause.of(CHECK);
        }
        progress.accept(backlog.size(), backlog.size());
    }
}
