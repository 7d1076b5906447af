package io.epistream.service.mirror.internal;

import io.epistream.schemas.Cluster;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.TopicAdmin;
import io.epistream.schemas.Workers;
import io.epistream.service.export.internal.TableName;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A forecaster's mirrors. They read the committed result topics, so one that is stalled delays nothing else. */
public final class Mirrors implements AutoCloseable {
    /** The property that turns on the health details. */
    public static final String ROLE = "epistream.mirrors";

    private static final Logger LOG = LoggerFactory.getLogger(Mirrors.class);

    private final List<Mirror> mirrors = new ArrayList<>();
    private final Workers workers = new Workers();
    private final RegionPatterns regions;

    /** Starts mirroring result topics that exist. With no format chosen it does nothing. */
    public Mirrors(
            MirrorSettings settings, Cluster cluster, TopicAdmin admin, String instanceId, MeterRegistry meters) {
        regions = new RegionPatterns(settings.regions());
        for (MirrorFormat format : settings.formats()) {
            List<String> topics = new ArrayList<>();
            for (TableName table : settings.tables()) {
                MirrorNames names = new MirrorNames(cluster.prefix(), format, table);
                Mirror mirror = new Mirror(names, settings, cluster, admin, instanceId, meters);
                mirrors.add(mirror);
                workers.start("mirror-" + names.label(), mirror);
                topics.add(names.topic());
            }
            LOG.info("Flat rows go to {}", String.join(", ", topics));
        }
    }

    /** Warns of each pattern of the chosen regions that matches none of these. */
    public void checkRegions(List<String> ids, Consumer<String> warnings) {
        if (!mirrors.isEmpty() && !ids.isEmpty()) {
            regions.unmatched(ids)
                    .forEach(pattern -> warnings.accept("in --mirror-regions, no region matches " + pattern));
        }
    }

    /** Waits until the results written so far are mirrored, and warns of each mirror that keeps failing instead. */
    public void awaitCaughtUp(Consumer<String> warnings) {
        for (Mirror mirror : mirrors) {
            mirror.awaitCaughtUp()
                    .ifPresent(cause -> warnings.accept(
                            mirror.names().topic() + " is behind, and the next run fills it: " + cause));
        }
    }

    Map<String, MirrorStatus.State> states() {
        Map<String, MirrorStatus.State> states = new TreeMap<>();
        mirrors.forEach(
                mirror -> states.put(mirror.names().label(), mirror.status().state()));
        return states;
    }

    @Override
    public void close() {
        workers.close();
    }
}
