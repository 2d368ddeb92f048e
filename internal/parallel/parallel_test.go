package parallel

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func setThreads(t *testing.T, threads int) {
	t.Helper()
	before := runtime.GOMAXPROCS(threads)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

// forms gives both loops one signature.
var forms = map[string]func(n int, body func(i int)){
	"Each": Each,
	"For": func(n int, body func(i int)) {
		For(n, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				body(i)
			}
		})
	},
}

func checkVisitedOnce(t *testing.T, visits []int) {
	t.Helper()
	for i, count := range visits {
		if count != 1 {
			t.Errorf("index %d of %d was visited %d times", i, len(visits), count)
			return
		}
	}
}

func TestEveryIndexIsVisitedOnce(t *testing.T) {
	for name, form := range forms {
		for _, threads := range []int{1, 2, 7} {
			t.Run(fmt.Sprint(name, threads), func(t *testing.T) {
				setThreads(t, threads)
				for _, n := range []int{-1, 0, 1, 2, 6, 7, 1001} {
					visits := make([]int, max(n, 0))
					form(n, func(i int) { visits[i]++ })
					checkVisitedOnce(t, visits)
				}
			})
		}
	}
}

func TestLoopsMayBeConcurrentAndNested(t *testing.T) {
	setThreads(t, 4)
	var callers sync.WaitGroup
	for _, outer := range forms {
		for _, inner := range forms {
			callers.Go(func() {
				for range 300 {
					visits := make([]int, 5*9)
					outer(5, func(i int) { inner(9, func(j int) { visits[9*i+j]++ }) })
					checkVisitedOnce(t, visits)
				}
			})
		}
	}
	callers.Wait()
}

// occupyWorkers returns once every worker is stuck in a loop's body, where it
// stays until the test ends.
func occupyWorkers(t *testing.T) {
	t.Helper()
	threads := max(int(workerCount.Load())+1, 2)
	setThreads(t, threads)
	for len(invitations) > 0 {
		runtime.Gosched()
	}
	var arrived, caller sync.WaitGroup
	release := make(chan struct{})
	arrived.Add(threads)
	caller.Go(func() {
		For(threads, func(_, _ int) {
			arrived.Done()
			<-release
		})
	})
	arrived.Wait()
	t.Cleanup(func() {
		close(release)
		caller.Wait()
	})
}

func TestCallerFinishesAloneWhenWorkersAreBusy(t *testing.T) {
	occupyWorkers(t)
	for _, form := range forms {
		for range cap(invitations) + 1 {
			visits := make([]int, 10)
			form(len(visits), func(i int) { visits[i]++ })
			checkVisitedOnce(t, visits)
		}
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	setThreads(t, 2)
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			for len(invitations) > 0 {
				runtime.Gosched()
			}
			defer func() {
				if got := recover(); got != "broken" {
					t.Errorf("recovered %v", got)
				}
				visits := make([]int, 10)
				form(len(visits), func(i int) { visits[i]++ })
				checkVisitedOnce(t, visits)
			}()
			// Both items must be running at once, so one is on a worker.
			var both sync.WaitGroup
			both.Add(2)
			form(2, func(int) {
				both.Done()
				both.Wait()
				panic("broken")
			})
		})
	}
}

// testing.AllocsPerRun is no use here: it sets GOMAXPROCS to one.
func TestLoopsDoNotAllocate(t *testing.T) {
	setThreads(t, 2)
	const runs = 1000
	var total atomic.Int64
	ranges, items := func(lo, hi int) { total.Add(int64(hi - lo)) }, func(int) { total.Add(1) }
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range runs {
		For(8, ranges)
		Each(8, items)
	}
	runtime.ReadMemStats(&after)
	// The race detector makes a sync.Pool drop a quarter of what it is given.
	if count := after.Mallocs - before.Mallocs; count >= runs {
		t.Errorf("%d allocations in %d loops", count, 2*runs)
	}
}
