<?xml version='1.0' encoding='US-ASCII' standalone='yes'?>
<PageTables vers='1.0.0.0'>
	<PageTableLayouts>
		<Plugin manID='Exmp' prodID='Echo' plugID='EcN1'>
			<Desc>Echo 1 -&gt; 1 by Example</Desc>
			<Layout>Main</Layout>
		</Plugin><!--manID='Exmp' prodID='Echo' plugID='EcN1'-->
		<PTLayout name='Main'>
			<PageTable type='Av41' pgsz='12'>
				<Page num='1'>
					<Cell row='3' col='1' knobID="Bypass" inOutButtonID="Bypass" selectButtonID=""/>
					<Cell row='4' col='1' knobID="Time" inOutButtonID="" selectButtonID=""/>
				</Page><!--num='1'-->
				<FirstPg cat='0'>0</FirstPg>
			</PageTable><!--type='Av41' pgsz='12'-->
			<PageTable type='MkTL' pgsz='8'>
				<Page num='1'>
					<ID>Bypass</ID>
					<ID> </ID>
					<ID> </ID>
					<ID> </ID>
					<ID>Time</ID>
				</Page><!--num='1'-->
				<FirstPg cat='16'>1</FirstPg>
			</PageTable><!--type='MkTL' pgsz='8'-->
			<PageTable type='PgTL' pgsz='1'>
				<Page num='1'>
					<ID>Bypass</ID>
				</Page><!--num='1'-->
				<Page num='2'>
					<ID>Time</ID>
				</Page><!--num='2'-->
			</PageTable><!--type='PgTL' pgsz='1'-->
		</PTLayout><!--name='Main'-->
	</PageTableLayouts>
	<ControlNamesVariations>
		<Ctrl ID='Bypass'>
			<name typ='PgTL' sz='1'>Byps</name>
			<name typ='PgTL' sz='6'>Bypass</name>
		</Ctrl><!--ID='Bypass'-->
		<Ctrl ID='Time'>
			<name typ='PgTL' sz='3'>Tm</name>
		</Ctrl><!--ID='Time'-->
	</ControlNamesVariations>
	<Editor vers='1.3.7.1'>
		<PluginList>
			<TDM>
			</TDM>
			<RTAS>
				<PluginID manID='Exmp' prodID='Echo' plugID='EcN1'>
					<MenuStr>AAX Native: Echo, 1 in X 1 out</MenuStr>
				</PluginID><!--manID='Exmp' prodID='Echo' plugID='EcN1'-->
			</RTAS>
		</PluginList>
		<DiscCtrls>
			<CtrlID>Bypass</CtrlID>
		</DiscCtrls>
	</Editor><!--vers='1.3.7.1'-->
</PageTables><!--vers='1.0.0.0'-->
