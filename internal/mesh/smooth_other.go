//go:build !amd64

package mesh

var measureAVX2, gatherAVX2 = measurePortable, gatherPortable
