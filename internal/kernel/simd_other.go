//go:build !amd64

package kernel

func detectLevel() level { return portable }

// The portable level never calls the assembly loops; these only let it compile.
const amd64Only = "kernel: assembly loop called on another architecture"

func dotAVX2(_, _ []float32) float32                        { panic(amd64Only) }
func axpyAVX2(_ float32, _, _ []float32)                    { panic(amd64Only) }
func scaleAVX2(float32, []float32)                          { panic(amd64Only) }
func mulAddAVX2(_, _, _, _ []float32)                       { panic(amd64Only) }
func gateAVX2(_, _, _ []float32)                            { panic(amd64Only) }
func tanhAVX2(_, _ []float32, _ *tanhRatio)                 { panic(amd64Only) }
func tanhBackwardAVX2(_, _, _ []float32)                    { panic(amd64Only) }
func adamAVX2(_, _, _, _ []float32, _ *AdamStep, _ float32) { panic(amd64Only) }
func toHalfAVX2([]Half, []float32)                          { panic(amd64Only) }
func fromHalfAVX2([]float32, []Half)                        { panic(amd64Only) }
func transposeAVX2([]float32, int, []float32, int)          { panic(amd64Only) }

func addRowsAVX2(_, _ []float32, _ int, _ *[groupRows]float32)        { panic(amd64Only) }
func addRowsHalfAVX2([]float32, []Half, int, *[groupRows]float32)     { panic(amd64Only) }
func combineFourHalfAVX2([]float32, int, []Half, int, []float32, int) { panic(amd64Only) }
func dotRowsAVX2(*[groupRows]float32, []float32, int, []float32)      { panic(amd64Only) }
func dotRowsHalfAVX2(*[groupRows]float32, []Half, int, []float32)     { panic(amd64Only) }

func tileAVX2(int, []float32, int, []float32, []float32, int, float32, float32)   { panic(amd64Only) }
func tileAVX512(int, []float32, int, []float32, []float32, int, float32, float32) { panic(amd64Only) }
